namespace Hybrid.Formats;

/// <summary>What handles each file extension, for one purpose such as "a plan is written as".</summary>
internal sealed class FormatTable<T>(string purpose)
{
    private readonly OrderedDictionary<string, T> handlers = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>Set by extension; get by the path of a file.</summary>
    public T this[string path]
    {
        get => handlers.TryGetValue(Path.GetExtension(path), out var handler)
            ? handler
            : throw new InputException($"{path}: unknown kind of file; {purpose} {string.Join(", ", handlers.Keys)}");
        init => handlers[path] = value;
    }
}
