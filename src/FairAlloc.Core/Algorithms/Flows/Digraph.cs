namespace FairAlloc.Algorithms.Flows;

/// <summary>A directed graph, with the arcs out of each node as a linked list in flat arrays.</summary>
internal sealed class Digraph(int nodeCount)
{
    private const int End = -1;

    private readonly int[] _firstArc = Enumerable.Repeat(End, nodeCount).ToArray();
    private readonly List<(int Head, int Next)> _arcs = [];

    /// <summary>Adds an arc from tail to head. Searches try the newest arc first.</summary>
    public void Add(int tail, int head)
    {
        _arcs.Add((head, _firstArc[tail]));
        _firstArc[tail] = _arcs.Count - 1;
    }

    /// <summary>
    /// A label for each node. Two nodes share one if each can reach the other. It takes linear time (Tarjan,
    /// Depth-first search and linear graph algorithms, 1972), without recursion, which long paths would overflow.
    /// </summary>
    public int[] StrongComponents()
    {
        const int NotYet = 0;
        int[] label = new int[nodeCount];
        int[] visitOrder = new int[nodeCount];

        // By node: the earliest visit to an unlabelled node that it is known to reach.
        int[] lowLink = new int[nodeCount];
        int[] nextArc = [.. _firstArc];
        var path = new Stack<int>();
        var unlabelled = new Stack<int>();
        int visits = 0;
        for (int root = 0; root < nodeCount; root++)
        {
            if (visitOrder[root] == NotYet)
                path.Push(root);
            while (path.TryPeek(out int node))
            {
                if (visitOrder[node] == NotYet)
                {
                    visits++;
                    visitOrder[node] = visits;
                    lowLink[node] = visits;
                    unlabelled.Push(node);
                }

                if (nextArc[node] == End)
                {
                    path.Pop();
                    bool isFirstOfComponent = lowLink[node] == visitOrder[node];
                    while (isFirstOfComponent && label[node] == NotYet)
                        label[unlabelled.Pop()] = visitOrder[node];
                    continue;
                }

                (int head, int next) = _arcs[nextArc[node]];
                if (visitOrder[head] == NotYet)
                {
                    // The arc stays current, and is read again once its head is finished.
                    path.Push(head);
                    continue;
                }

                if (label[head] == NotYet)
                    lowLink[node] = Math.Min(lowLink[node], lowLink[head]);
                nextArc[node] = next;
            }
        }

        return label;
    }

    /// <summary>The nodes of a shortest path, both ends included. There must be one.</summary>
    public List<int> ShortestPath(int from, int to)
    {
        int[] previous = Enumerable.Repeat(End, nodeCount).ToArray();
        var queue = new Queue<int>([from]);
        previous[from] = from;
        while (previous[to] == End)
        {
            int node = queue.Dequeue();
            for (int arc = _firstArc[node]; arc != End; arc = _arcs[arc].Next)
            {
                int head = _arcs[arc].Head;
                if (previous[head] == End)
                {
                    previous[head] = node;
                    queue.Enqueue(head);
                }
            }
        }

        var path = new List<int> { to };
        while (path[^1] != from)
            path.Add(previous[path[^1]]);
        path.Reverse();
        return path;
    }
}
