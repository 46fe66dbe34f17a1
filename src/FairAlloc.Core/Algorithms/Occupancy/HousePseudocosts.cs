namespace FairAlloc.Algorithms.Occupancy;

/// <summary>
/// Chooses the house to branch on, by how much its branches raised the bound before for each unit of looseness
/// (Bénichou and others, Experiments in mixed-integer linear programming, 1971).
/// </summary>
internal sealed class HousePseudocosts(int houses)
{
    /// <summary>Keeps a branch that gained nothing from deciding a product alone.</summary>
    public const double LeastGain = 0.01;

    /// <summary>The same for one that had nothing to gain.</summary>
    private const double LeastLooseness = 0.5;

    private readonly Record[] _byHouse = new Record[houses];

    /// <summary>Of all houses together. It counts as one more trial of each.</summary>
    private Record _overall = new(Emptier: 1, Fuller: 1, Trials: 1);

    /// <summary>The house whose two branches promise the largest product of gains. Null if none is loose.</summary>
    public int? Choose(double[] looseness)
    {
        int? chosen = null;
        double bestScore = 0;
        for (int house = 0; house < looseness.Length; house++)
        {
            Record own = _byHouse[house];
            double emptier = (own.Emptier + (_overall.Emptier / _overall.Trials)) / (own.Trials + 1);
            double fuller = (own.Fuller + (_overall.Fuller / _overall.Trials)) / (own.Trials + 1);
            double score = emptier * fuller * looseness[house] * looseness[house];
            if (looseness[house] > 0 && (chosen is null || score > bestScore))
            {
                chosen = house;
                bestScore = score;
            }
        }

        return chosen;
    }

    /// <summary>Whether the house has been split before.</summary>
    public bool Knows(int house) => _byHouse[house].Trials > 0;

    /// <summary>Records what the two branches gained.</summary>
    public void Learn(int house, double looseness, double emptierGain, double fullerGain)
    {
        double emptier = (emptierGain + LeastGain) / (looseness + LeastLooseness);
        double fuller = (fullerGain + LeastGain) / (looseness + LeastLooseness);
        _byHouse[house] = _byHouse[house].With(emptier, fuller);
        _overall = _overall.With(emptier, fuller);
    }

    private readonly record struct Record(double Emptier, double Fuller, int Trials)
    {
        public Record With(double emptier, double fuller) => new(Emptier + emptier, Fuller + fuller, Trials + 1);
    }
}
