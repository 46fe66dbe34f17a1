namespace FairAlloc.Algorithms.Domains;

/// <summary>
/// All the orders of some items in which given blocks stand together (Booth and Lueker's PQ-tree). The children of a
/// P-node may be permuted, and those of a Q-node only reversed.
/// </summary>
/// <remarks>
/// A reduction here is linear in the number of items, not in the size of its block. That spares the original's parent
/// pointers and templates: a node covers a range of <see cref="Order"/>, and running sums tell how much of it is in the block.
/// </remarks>
internal sealed class PQTree
{
    private readonly Node _root;
    private readonly int[] _inBlockBefore;

    public PQTree(int items)
    {
        Order = [.. Enumerable.Range(0, items)];
        Position = [.. Order];
        _inBlockBefore = new int[items + 1];
        _root = new Node(
            [
                .. Order.Select(item => new Node([], isQ: false)
                {
                    Item = item,
                    First = item,
                    Size = 1,
                }),
            ],
            isQ: false
        )
        {
            First = 0,
        };
    }

    private enum Fill
    {
        Empty,
        Partial,
        Full,
    }

    /// <summary>One of the orders. A reduction rewrites it in place.</summary>
    public int[] Order { get; }

    /// <summary>By item: its index in <see cref="Order"/>.</summary>
    public int[] Position { get; }

    /// <summary>Keeps the orders in which a block of two or more stands together. False if none is left, which spoils the tree.</summary>
    public bool Reduce(bool[] inBlock)
    {
        for (int place = 0; place < Order.Length; place++)
            _inBlockBefore[place + 1] = _inBlockBefore[place] + (inBlock[Order[place]] ? 1 : 0);

        Node top = _root;
        while (top.Children.Find(child => CountIn(child) == _inBlockBefore[^1]) is { } holder)
            top = holder;
        if (!(top.IsQ ? ReduceQ(top) : ReduceP(top)))
            return false;

        Renumber(top);
        return true;
    }

    private static void AddAsOne(List<Node> to, List<Node> nodes, bool isQ = false)
    {
        if (nodes.Count > 0)
            to.Add(nodes.Count == 1 ? nodes[0] : new Node(nodes, isQ));
    }

    private int CountIn(Node node) => _inBlockBefore[node.First + node.Size] - _inBlockBefore[node.First];

    private Fill FillOf(Node node) =>
        CountIn(node) is int count && count == 0 ? Fill.Empty
        : count == node.Size ? Fill.Full
        : Fill.Partial;

    private List<Node> ChildrenThatAre(Node node, Fill fill) => node.Children.FindAll(child => FillOf(child) == fill);

    private bool ReduceP(Node top)
    {
        List<Node> partial = ChildrenThatAre(top, Fill.Partial),
            empty = ChildrenThatAre(top, Fill.Empty),
            row = [];
        if (partial.Count > 2 || (partial.Count > 0 && !Unfold(partial[0], row, fullFirst: false)))
            return false;
        AddAsOne(row, ChildrenThatAre(top, Fill.Full));
        if (partial.Count == 2 && !Unfold(partial[1], row, fullFirst: true))
            return false;

        if (empty.Count > 0)
        {
            AddAsOne(empty, row, isQ: true);
            top.Children = empty;
        }
        else if (row.Count > 1)
        {
            (top.Children, top.IsQ) = (row, true);
        }

        return true;
    }

    private bool ReduceQ(Node top)
    {
        List<Node> children = top.Children;
        int first = children.FindIndex(child => CountIn(child) > 0),
            last = children.FindLastIndex(child => CountIn(child) > 0);
        List<Node> row = children[..first],
            inner = children[(first + 1)..last];
        if (!inner.TrueForAll(child => FillOf(child) == Fill.Full) || !Unfold(children[first], row, fullFirst: false))
            return false;
        row.AddRange(inner);
        if (!Unfold(children[last], row, fullFirst: true))
            return false;
        row.AddRange(children[(last + 1)..]);
        top.Children = row;
        return true;
    }

    /// <summary>Appends the node as a row of empty and full nodes, with the full ones at one end. False if it allows no such row.</summary>
    private bool Unfold(Node node, List<Node> row, bool fullFirst)
    {
        // Both sides are collected from the outside in.
        List<Node> empty = [],
            full = [];
        List<Node> partial = [node];
        if (FillOf(node) == Fill.Full)
            (full, partial) = (partial, full);
        while (partial.Count == 1)
        {
            Node current = partial[0];
            partial = ChildrenThatAre(current, Fill.Partial);
            if (current.IsQ)
            {
                if (!TurnEmptyFirst(current))
                    return false;
                empty.AddRange(ChildrenThatAre(current, Fill.Empty));
                full.AddRange(Enumerable.Reverse(ChildrenThatAre(current, Fill.Full)));
            }
            else
            {
                AddAsOne(empty, ChildrenThatAre(current, Fill.Empty));
                AddAsOne(full, ChildrenThatAre(current, Fill.Full));
            }
        }

        (fullFirst ? empty : full).Reverse();
        row.AddRange(fullFirst ? full : empty);
        row.AddRange(fullFirst ? empty : full);
        return partial.Count == 0;
    }

    private bool TurnEmptyFirst(Node node)
    {
        List<Node> children = node.Children;
        if (FillOf(children[0]) > FillOf(children[^1]))
            children.Reverse();
        for (int k = 1; k < children.Count; k++)
        {
            if (FillOf(children[k - 1]) > FillOf(children[k]))
                return false;
        }

        return true;
    }

    /// <summary>Lays the changed nodes out again. A reduction leaves the inside of any node that it keeps as it was.</summary>
    private void Renumber(Node top)
    {
        var pending = new Stack<Node>([top]);
        while (pending.TryPop(out Node? node))
        {
            int place = node.First;
            foreach (Node child in node.Children)
            {
                bool moved = child.First != place;
                (child.First, place) = (place, place + child.Size);
                if (moved && child.Size == 1)
                    (Order[child.First], Position[child.Item]) = (child.Item, child.First);
                else if (moved)
                    pending.Push(child);
            }
        }
    }

    private sealed class Node(List<Node> children, bool isQ)
    {
        public int Size { get; init; } = children.Sum(child => child.Size);

        public List<Node> Children { get; set; } = children;

        public bool IsQ { get; set; } = isQ;

        public int Item { get; init; }

        /// <summary>Where its items begin in the order. A new node has no place yet.</summary>
        public int First { get; set; } = -1;
    }
}
