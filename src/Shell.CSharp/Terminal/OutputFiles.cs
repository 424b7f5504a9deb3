namespace Hybrid.Terminal;

/// <summary>Guards a user's data against a slip on the command line.</summary>
internal static class OutputFiles
{
    public static void RequireApart(IEnumerable<string> outputs, IEnumerable<string> inputs)
    {
        if (outputs.Concat(inputs).Any(string.IsNullOrWhiteSpace))
        {
            throw new InputException("a file name is empty");
        }

        if (outputs.IntersectBy(inputs.Select(Path.GetFullPath), Path.GetFullPath).FirstOrDefault() is { } both)
        {
            throw new InputException($"{both}: it holds the instance, and --out would overwrite it");
        }
    }
}
