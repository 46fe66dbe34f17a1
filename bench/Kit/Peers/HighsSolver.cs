using System.Diagnostics;
using System.Runtime.InteropServices;
using System.Text;

namespace FairAlloc.Bench.Peers;

/// <summary>The HiGHS that OR-Tools ships, through its own C interface, which takes a hint and gives a bound.</summary>
internal sealed class HighsSolver : ISolver
{
    private const string Library = "highs";
    private const int Error = -1;
    private const int Feasible = 2;
    private const int Optimal = 7;

    static HighsSolver()
    {
        string file =
            OperatingSystem.IsWindows() ? "highs.dll"
            : OperatingSystem.IsMacOS() ? "libhighs.1.dylib"
            : "libhighs.so.1";
        NativeLibrary.SetDllImportResolver(typeof(HighsSolver).Assembly, (_, _, _) =>
            NativeLibrary.Load(Path.Combine(AppContext.BaseDirectory, file))
        );
    }

    public Solution Minimize(LinearModel model, Sum objective, Dictionary<int, double> hint, double seconds)
    {
        nint highs = Highs_create();
        try
        {
            Check(Highs_setBoolOptionValue(highs, Name("output_flag"), 0));
            Check(Highs_setIntOptionValue(highs, Name("threads"), 1));
            Check(Highs_setDoubleOptionValue(highs, Name("mip_rel_gap"), 0));
            Check(Highs_setDoubleOptionValue(highs, Name("time_limit"), seconds));
            Load(highs, model, objective);
            if (hint.Count > 0)
            {
                Check(Highs_setSparseSolution(highs, hint.Count, [.. hint.Keys], [.. hint.Values]));
            }

            var clock = Stopwatch.StartNew();
            Check(Highs_run(highs));
            double spent = clock.Elapsed.TotalSeconds;

            double[] values = new double[model.Columns.Count];
            Check(Highs_getSolution(highs, values, null, null, null));
            Check(Highs_getIntInfoValue(highs, Name("primal_solution_status"), out int status));
            Check(Highs_getDoubleInfoValue(highs, Name("mip_dual_bound"), out double bound));

            // That bound is not kept for a model that it can solve as a linear program.
            if (Highs_getModelStatus(highs) == Optimal)
            {
                bound = Highs_getObjectiveValue(highs);
            }

            return new Solution(status == Feasible ? values : null, bound, spent);
        }
        finally
        {
            Highs_destroy(highs);
        }
    }

    private static void Load(nint highs, LinearModel model, Sum objective)
    {
        List<LinearModel.Column> columns = model.Columns;
        double[] most = [.. columns.Select(column => column.Most)];
        Check(Highs_addVars(highs, columns.Count, new double[columns.Count], most));
        int[] integrality = [.. columns.Select(column => column.IsInteger ? 1 : 0)];
        Check(Highs_changeColsIntegralityByRange(highs, 0, columns.Count - 1, integrality));
        foreach ((int column, double weight) in objective.Terms)
        {
            Check(Highs_changeColCost(highs, column, weight));
        }

        foreach (LinearModel.Row row in model.Rows)
        {
            int[] indexes = [.. row.Terms.Select(term => term.Column)];
            double[] weights = [.. row.Terms.Select(term => term.Weight)];
            Check(Highs_addRow(highs, row.Least, row.Most, indexes.Length, indexes, weights));
        }
    }

    private static byte[] Name(string text) => Encoding.ASCII.GetBytes($"{text}\0");

    private static void Check(int status)
    {
        if (status == Error)
        {
            throw new InvalidOperationException("HiGHS reported an error.");
        }
    }

    [DllImport(Library)]
    private static extern nint Highs_create();

    [DllImport(Library)]
    private static extern void Highs_destroy(nint highs);

    [DllImport(Library)]
    private static extern int Highs_setBoolOptionValue(nint highs, byte[] option, int value);

    [DllImport(Library)]
    private static extern int Highs_setIntOptionValue(nint highs, byte[] option, int value);

    [DllImport(Library)]
    private static extern int Highs_setDoubleOptionValue(nint highs, byte[] option, double value);

    [DllImport(Library)]
    private static extern int Highs_addVars(nint highs, int count, double[] least, double[] most);

    [DllImport(Library)]
    private static extern int Highs_changeColsIntegralityByRange(nint highs, int first, int last, int[] integrality);

    [DllImport(Library)]
    private static extern int Highs_changeColCost(nint highs, int column, double cost);

    [DllImport(Library)]
    private static extern int Highs_addRow(
        nint highs,
        double least,
        double most,
        int count,
        int[] at,
        double[] weights
    );

    [DllImport(Library)]
    private static extern int Highs_setSparseSolution(nint highs, int count, int[] columns, double[] values);

    [DllImport(Library)]
    private static extern int Highs_run(nint highs);

    [DllImport(Library)]
    private static extern int Highs_getModelStatus(nint highs);

    [DllImport(Library)]
    private static extern double Highs_getObjectiveValue(nint highs);

    [DllImport(Library)]
    private static extern int Highs_getSolution(
        nint highs,
        [Out] double[] values,
        double[]? duals,
        double[]? rows,
        double[]? rowDuals
    );

    [DllImport(Library)]
    private static extern int Highs_getIntInfoValue(nint highs, byte[] info, out int value);

    [DllImport(Library)]
    private static extern int Highs_getDoubleInfoValue(nint highs, byte[] info, out double value);
}
