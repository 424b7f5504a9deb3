using System.Globalization;

namespace Hybrid.Experiments;

/// <summary>Every <c>Count</c>th case of a suite. A case's methods and seeds stay together, so they are compared on one machine.</summary>
internal sealed record Shard(int Index, int Count)
{
    public static Shard Whole { get; } = new(1, 1);

    public static Shard Parse(string text) =>
        text.Split('/') is [var first, var second]
        && int.TryParse(first, NumberStyles.None, CultureInfo.InvariantCulture, out var index)
        && int.TryParse(second, NumberStyles.None, CultureInfo.InvariantCulture, out var count)
        && index >= 1 && index <= count
            ? new Shard(index, count)
            : throw new InputException($"--shard {text}: expected I/N, with I from 1 to N");

    public IEnumerable<T> Take<T>(IEnumerable<T> cases) => cases.Where((_, k) => k % Count == Index - 1);
}
