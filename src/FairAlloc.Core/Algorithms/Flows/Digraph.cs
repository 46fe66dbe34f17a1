namespace FairAlloc.Algorithms.Flows;

/// <summary>A directed graph in flat arrays, with its strongly connected components (Tarjan, without recursion).</summary>
internal sealed class Digraph(int nodeCount)
{
    private const int End = -1;

    private readonly int[] _firstArc = Enumerable.Repeat(End, nodeCount).ToArray();
    private readonly List<(int Head, int Next)> _arcs = [];

    public void Add(int tail, int head)
    {
        _arcs.Add((head, _firstArc[tail]));
        _firstArc[tail] = _arcs.Count - 1;
    }

    /// <summary>A label for each node. Two nodes share one if each can reach the other.</summary>
    public int[] StrongComponents()
    {
        int[] label = new int[nodeCount],
            order = new int[nodeCount],
            low = new int[nodeCount],
            cursor = [.. _firstArc];
        Stack<int> path = new(),
            open = new();
        int visited = 0;
        for (int root = 0; root < nodeCount; root++)
        {
            if (order[root] == 0)
                path.Push(root);
            while (path.TryPeek(out int node))
            {
                if (order[node] == 0)
                {
                    order[node] = low[node] = ++visited;
                    open.Push(node);
                }

                if (cursor[node] == End)
                {
                    path.Pop();
                    while (low[node] == order[node] && label[node] == 0)
                        label[open.Pop()] = order[node];
                    continue;
                }

                (int head, int next) = _arcs[cursor[node]];
                if (order[head] == 0)
                {
                    path.Push(head);
                    continue;
                }

                if (label[head] == 0)
                    low[node] = Math.Min(low[node], low[head]);
                cursor[node] = next;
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
                if (previous[_arcs[arc].Head] == End)
                {
                    previous[_arcs[arc].Head] = node;
                    queue.Enqueue(_arcs[arc].Head);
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
