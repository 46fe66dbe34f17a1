namespace FairAlloc.Algorithms.Occupancy;

/// <summary>A region that waits to be split.</summary>
/// <param name="Looseness">By house, as <see cref="EnvyRelaxation.Looseness"/> gives it.</param>
internal sealed record OpenRegion(Region Region, double[] Looseness);

/// <summary>
/// The regions that a search has yet to split: the least bound first, while there is the memory for it.
/// </summary>
/// <param name="isDepthFirst">For a search in which bounds do not differ.</param>
internal sealed class OpenRegions(bool isDepthFirst)
{
    /// <summary>With more memory in their points, the search goes depth first, which adds no more.</summary>
    private const long MostBytes = 150_000_000;

    /// <summary>
    /// Of bounds that round up alike, the newest comes first, so that the search dives for an answer.
    /// </summary>
    private readonly PriorityQueue<OpenRegion, (double Bound, long Age)> _byBound = new();

    /// <summary>These come before all others.</summary>
    private readonly Stack<OpenRegion> _deep = [];

    private long _added;

    /// <summary>The least bound of any, rounded up, or infinity if there is none.</summary>
    public double LeastBound =>
        _deep
            .Select(open => open.Region.Bound)
            .Append(_byBound.TryPeek(out OpenRegion? first, out _) ? first.Region.Bound : double.PositiveInfinity)
            .Min(Math.Ceiling);

    /// <summary>Adds one, unless it is null.</summary>
    public void Add(OpenRegion? open)
    {
        if (open is null)
        {
            return;
        }

        _added++;
        if (isDepthFirst || _deep.Count > 0 || _byBound.Count * open.Region.Point.Bytes > MostBytes)
        {
            _deep.Push(open);
        }
        else
        {
            _byBound.Enqueue(open, (Math.Ceiling(open.Region.Bound), -_added));
        }
    }

    /// <summary>Takes out the next whose bound is within the cutoff, and drops those before it.</summary>
    public OpenRegion? Next(double cutoff)
    {
        while (_deep.TryPop(out OpenRegion? open) || _byBound.TryDequeue(out open, out _))
        {
            if (open.Region.Bound <= cutoff)
            {
                return open;
            }
        }

        return null;
    }
}
