using Hybrid.Search;

namespace Hybrid.Annealer;

/// <summary>Choices that are drawn in proportion to their weights.</summary>
internal sealed class Weighted<T>(params (T Choice, int Weight)[] choices)
{
    private readonly T[] _table = [.. choices.SelectMany(entry => Enumerable.Repeat(entry.Choice, entry.Weight))];

    public T Draw(ref Rng rng) => _table[rng.Below(_table.Length)];
}
