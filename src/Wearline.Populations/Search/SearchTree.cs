namespace Wearline.Populations;

/// <summary>A binary search tree on the keys 0 to n - 1 under the move-to-root rule.</summary>
internal sealed class SearchTree
{
    private const int None = -1;

    // The left child of key k is at 2k, and the right one at 2k + 1.
    private readonly int[] children;
    private readonly Stack<int> path = [];
    private int root;

    /// <summary>Inserts the keys in this order.</summary>
    public SearchTree(int[] order)
    {
        (children, root) = ([.. Enumerable.Repeat(None, 2 * order.Length)], order[0]);
        foreach (int key in order.Skip(1))
        {
            Descend(key);
            children[Toward(path.Peek(), key)] = key;
        }
    }

    /// <summary>Gives the key's depth, then rotates it up past each of its ancestors.</summary>
    public int Request(int key)
    {
        Descend(key);
        int depth = path.Count;
        while (path.TryPop(out int parent))
        {
            children[Toward(parent, key)] = children[Toward(key, parent)];
            children[Toward(key, parent)] = parent;
        }

        root = key;
        return depth;
    }

    private static int Toward(int from, int key) => (2 * from) + (key > from ? 1 : 0);

    private void Descend(int key)
    {
        path.Clear();
        for (int node = root; node != key && node != None; node = children[Toward(node, key)])
        {
            path.Push(node);
        }
    }
}
