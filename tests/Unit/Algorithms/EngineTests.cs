using FairAlloc.Algorithms;
using FairAlloc.Algorithms.Programs;
using FairAlloc.Algorithms.Programs.OrTools;
using FairAlloc.Algorithms.Programs.Simplex;
using FairAlloc.Algorithms.Programs.Solving;
using FairAlloc.Model;

namespace FairAlloc.Tests.Algorithms;

public class EngineTests
{
    [Theory]
    [InlineData(false, 1500)]
    [InlineData(true, 200)]
    public void An_engine_finds_and_proves_what_enumeration_finds(bool isOrTools, int trials)
    {
        var random = new Random(51);
        for (int trial = 0; trial < trials; trial++)
        {
            var puzzle = new Puzzle(random);
            IntegerProgram program = puzzle.ToProgram();
            var context = new SearchContext();
            long bound =
                program.IsContradictory ? puzzle.Objective
                : isOrTools ? CpSatEngine.Run(program, puzzle, -1000, context, effort: 100, linearization: 2)
                : new BranchAndBound(program, new Relaxation(program), puzzle, context).Run(-1000, Engines.Unlimited);
            Assert.Equal((puzzle.Least(), puzzle.Least()), (puzzle.Objective, bound));
        }
    }

    [Fact]
    public void Bounds_are_true_when_cut_short_and_from_first_order_steps_which_also_start_the_search()
    {
        var random = new Random(52);
        int tight = 0;
        for (int trial = 0; trial < 500; trial++)
        {
            var puzzle = new Puzzle(random);
            IntegerProgram program = puzzle.ToProgram();
            var lp = new Relaxation(program);
            var firstOrder = new FirstOrderBound(lp);
            for (int step = 0; step < 400; step++)
            {
                firstOrder.Step();
            }
            long least = puzzle.Least();
            long cutShort = new BranchAndBound(program, new Relaxation(program), puzzle, new SearchContext()).Run(
                -1000,
                random.Next(20_000)
            );
            Assert.True(cutShort <= least && (least == Puzzle.None || firstOrder.Best <= least));
            Assert.True(
                program.IsContradictory
                    || new BranchAndBound(program, lp, puzzle, new SearchContext(), firstOrder).Run(
                        -1000,
                        Engines.Unlimited
                    ) == least
            );
            tight += Math.Ceiling(firstOrder.Best) == least ? 1 : 0;
        }

        Assert.True(tight > 50);
    }

    [Fact]
    public void Prices_rule_out_only_what_no_best_solution_uses()
    {
        var random = new Random(53);
        int ruledOut = 0;
        for (int trial = 0; trial < 300; trial++)
        {
            var puzzle = new Puzzle(random);
            var firstOrder = new FirstOrderBound(new Relaxation(puzzle.ToProgram()));
            for (int step = random.Next(400); step > 0; step--)
            {
                firstOrder.Step();
            }
            PricedBound prices = firstOrder.Priced();
            long least = puzzle.Least();

            foreach (int[] best in puzzle.Best())
            {
                int[] barred = [.. Enumerable.Range(0, best.Length).Where(variable => !prices.Allows(variable, least))];
                Assert.All(barred, variable => Assert.Equal(0, best[variable]));
                ruledOut += barred.Length;
            }
        }

        Assert.True(ruledOut > 100, $"Only {ruledOut} were ruled out.");
    }

    /// <summary>
    /// Seven variables from 0 to 2 under a few dense rows, so that the relaxation is weak and the engine must branch.
    /// </summary>
    private sealed class Puzzle : IIncumbent
    {
        public const long None = 1000;
        private const int Size = 7;

        private readonly int[] _cost;
        private readonly (int[] Weights, int Lower, int Upper)[] _rows;

        public Puzzle(Random random)
        {
            int[] Numbers() => [.. Enumerable.Range(0, Size).Select(_ => random.Next(-6, 10))];
            _cost = Numbers();
            _rows =
            [
                .. Enumerable
                    .Range(0, random.Next(1, 6))
                    .Select(_ => (Weights: Numbers(), Lower: random.Next(-5, 15)))
                    .Select(row => (row.Weights, row.Lower, row.Lower + random.Next(14))),
            ];
        }

        public long Objective { get; private set; } = None;

        public IntegerProgram ToProgram()
        {
            var program = new IntegerProgram();
            for (int variable = 0; variable < Size; variable++)
            {
                program.AddVariable(0, 2, (Urgency)(variable % 3));
            }
            static Sum SumOf(int[] weights) =>
                weights
                    .Select((weight, variable) => (weight, variable))
                    .Aggregate(new Sum(), (sum, term) => sum.Add(term.variable, term.weight));
            program.Minimize(SumOf(_cost));
            Array.ForEach(_rows, row => program.AddRow(SumOf(row.Weights), row.Lower, row.Upper));
            return program;
        }

        public long Least() => Points().Min(Score);

        public IEnumerable<int[]> Best() =>
            Least() is var least and not None ? Points().Where(point => Score(point) == least) : [];

        private static IEnumerable<int[]> Points() =>
            Enumerable
                .Range(0, 2187)
                .Select(code =>
                    new[]
                    {
                        code % 3,
                        code / 3 % 3,
                        code / 9 % 3,
                        code / 27 % 3,
                        code / 81 % 3,
                        code / 243 % 3,
                        code / 729,
                    }
                );

        public void Offer(ReadOnlySpan<double> values) =>
            Objective = Math.Min(
                Objective,
                Score([.. values[..Size].ToArray().Select(value => (int)Math.Clamp(Math.Round(value), 0, 2))])
            );

        public void Follow(ReadOnlySpan<double> values, long work, long bound) => Offer(values);

        public void CatchUp(long work, long bound) => Assert.True(bound <= Objective);

        private static int Dot(int[] weights, int[] values)
        {
            int sum = 0;
            for (int variable = 0; variable < Size; variable++)
            {
                sum += weights[variable] * values[variable];
            }
            return sum;
        }

        private long Score(int[] values) =>
            Array.TrueForAll(_rows, row => Dot(row.Weights, values) is int sum && sum >= row.Lower && sum <= row.Upper)
                ? Dot(_cost, values)
                : None;
    }
}
