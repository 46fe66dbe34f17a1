namespace FairAlloc.Algorithms.Domains;

/// <summary>
/// Problem: all the orders of some items in which given blocks stand together.
/// Method: a PQ-tree (Booth and Lueker, Testing for the consecutive ones property, interval graphs, and graph planarity
/// using PQ-tree algorithms, 1976). The children of a P-node may be permuted, and those of a Q-node only reversed.
/// Invariant: each node covers a range of <see cref="Order"/>, so running sums tell how much of it is in a block.
/// Cost: a reduction is linear in the number of items, not in the size of its block. That spares the original's parent
/// pointers and templates.
/// </summary>
internal sealed class PQTree
{
    private readonly Node _root;

    /// <summary>By place in the order: how many items before it are in the current block.</summary>
    private readonly int[] _inBlockBefore;

    /// <summary>A tree that allows every order of the items from 0 up to this count.</summary>
    public PQTree(int items)
    {
        Order = [.. Enumerable.Range(0, items)];
        Position = [.. Order];
        _inBlockBefore = new int[items + 1];
        _root = new Node([.. Order.Select(Node.Leaf)], isQ: false) { First = 0 };
    }

    /// <summary>How much of a node is in the block. The values are compared, so their order matters.</summary>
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

    /// <summary>
    /// Keeps the orders in which a block of two or more stands together. False if none is left, which spoils the tree.
    /// </summary>
    public bool Reduce(bool[] inBlock)
    {
        for (int place = 0; place < Order.Length; place++)
            _inBlockBefore[place + 1] = _inBlockBefore[place] + (inBlock[Order[place]] ? 1 : 0);

        Node top = LowestNodeWithWholeBlock();
        bool isReduced = top.IsQ ? ReduceQ(top) : ReduceP(top);
        if (isReduced)
            Renumber(top);
        return isReduced;
    }

    /// <summary>Appends nothing, the only node, or a new parent of the nodes.</summary>
    private static void AddAsOne(List<Node> to, List<Node> nodes, bool isQ = false)
    {
        if (nodes.Count > 0)
            to.Add(nodes.Count == 1 ? nodes[0] : new Node(nodes, isQ));
    }

    private Node LowestNodeWithWholeBlock()
    {
        int blockSize = _inBlockBefore[^1];
        Node top = _root;
        while (top.Children.Find(child => CountIn(child) == blockSize) is { } holder)
            top = holder;
        return top;
    }

    private int CountIn(Node node) => _inBlockBefore[node.First + node.Size] - _inBlockBefore[node.First];

    private Fill FillOf(Node node)
    {
        int count = CountIn(node);
        if (count == 0)
            return Fill.Empty;
        return count == node.Size ? Fill.Full : Fill.Partial;
    }

    private List<Node> ChildrenThatAre(Node node, Fill fill) => node.Children.FindAll(child => FillOf(child) == fill);

    /// <summary>The full children go between at most two partial ones, in a row that becomes a Q-node.</summary>
    private bool ReduceP(Node top)
    {
        List<Node> partial = ChildrenThatAre(top, Fill.Partial);
        if (partial.Count > 2)
            return false;

        List<Node> empty = ChildrenThatAre(top, Fill.Empty);
        List<Node> row = [];
        if (partial.Count > 0 && !Unfold(partial[0], row, fullFirst: false))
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
            top.Children = row;
            top.IsQ = true;
        }

        return true;
    }

    /// <summary>The children that meet the block must be neighbours, and only the outer two may be partial.</summary>
    private bool ReduceQ(Node top)
    {
        List<Node> children = top.Children;
        int first = children.FindIndex(child => CountIn(child) > 0);
        int last = children.FindLastIndex(child => CountIn(child) > 0);
        List<Node> inner = children[(first + 1)..last];
        if (!inner.TrueForAll(child => FillOf(child) == Fill.Full))
            return false;

        List<Node> row = children[..first];
        if (!Unfold(children[first], row, fullFirst: false))
            return false;
        row.AddRange(inner);
        if (!Unfold(children[last], row, fullFirst: true))
            return false;
        row.AddRange(children[(last + 1)..]);
        top.Children = row;
        return true;
    }

    /// <summary>
    /// Appends the node as a row of empty and full nodes, with the full ones at one end. False if it has no such row.
    /// </summary>
    private bool Unfold(Node node, List<Node> row, bool fullFirst)
    {
        if (FillOf(node) == Fill.Full)
        {
            row.Add(node);
            return true;
        }

        // Both sides are collected from the outside in, down the chain of partial nodes.
        List<Node> empty = [];
        List<Node> full = [];
        List<Node> partial = [node];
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

        List<Node> leftSide = fullFirst ? full : empty;
        List<Node> rightSide = fullFirst ? empty : full;
        rightSide.Reverse();
        row.AddRange(leftSide);
        row.AddRange(rightSide);
        return partial.Count == 0;
    }

    /// <summary>Turns a Q-node so that its children run from empty to full. False if neither way does.</summary>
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

    /// <summary>Lays the moved nodes out again. The inside of a node that a reduction keeps is unchanged.</summary>
    private void Renumber(Node top)
    {
        var pending = new Stack<Node>([top]);
        while (pending.TryPop(out Node? node))
        {
            int place = node.First;
            foreach (Node child in node.Children)
            {
                if (child.First != place)
                {
                    child.First = place;
                    if (child.Size == 1)
                        PutItem(child.Item, place);
                    else
                        pending.Push(child);
                }

                place += child.Size;
            }
        }
    }

    private void PutItem(int item, int place)
    {
        Order[place] = item;
        Position[item] = place;
    }

    private sealed class Node(List<Node> children, bool isQ)
    {
        /// <summary>How many items are below it.</summary>
        public int Size { get; private init; } = children.Sum(child => child.Size);

        /// <summary>From left to right. A leaf has none.</summary>
        public List<Node> Children { get; set; } = children;

        /// <summary>Whether its children may only be reversed.</summary>
        public bool IsQ { get; set; } = isQ;

        /// <summary>Of use only in a leaf.</summary>
        public int Item { get; private init; }

        /// <summary>Where its items begin in the order. A new node has no place yet.</summary>
        public int First { get; set; } = -1;

        /// <summary>The node of one item, at its place in the first order.</summary>
        public static Node Leaf(int item) =>
            new([], isQ: false)
            {
                Item = item,
                First = item,
                Size = 1,
            };
    }
}
