namespace FairAlloc.Algorithms.LocalSearch;

/// <summary>How <see cref="RuledAnnealer"/> gets from one <see cref="UnitSeating"/> to the next.</summary>
internal interface IUnitMoves
{
    /// <summary>What the proposals took beyond a fixed amount each, in the units of the engines' work.</summary>
    long Work { get; }

    /// <summary>Changes the seating. False if the change could not be finished, and must be undone.</summary>
    bool Propose();

    /// <summary>Takes back the last proposal.</summary>
    void Undo();
}
