namespace Hybrid.Annealer;

/// <summary>The best few solutions, each from another start. Safe on any thread.</summary>
internal sealed class Pool(int capacity)
{
    private readonly Lock _gate = new();

    /// <summary>The cheapest first. The array is replaced, never changed.</summary>
    public Solution[] Members { get; private set; } = [];

    /// <summary>
    /// Puts a child in the place of its parent, if it is cheaper. A solution without a parent takes the place of the worst.
    /// </summary>
    public void Add(Solution child, Solution? parent)
    {
        lock (_gate)
        {
            if ((parent is null || child.Cost < parent.Cost)
                && !Members.Any(member => Math.Abs(member.Cost - child.Cost) <= 1e-9 * child.Cost))
            {
                Members = [.. Members.Where(member => !ReferenceEquals(member, parent)).Append(child).OrderBy(s => s.Cost).Take(capacity)];
            }
        }
    }
}
