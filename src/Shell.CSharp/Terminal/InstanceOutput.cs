using Hybrid.Formats.Dat;

namespace Hybrid.Terminal;

/// <summary>Writes the instance of <c>convert</c> or <c>generate</c>, and says so.</summary>
internal static class InstanceOutput
{
    public static void Write(string path, Instance instance)
    {
        InstanceFile.Write(path, instance);
        var needsFlag = path.EndsWith(".dat", StringComparison.OrdinalIgnoreCase) && DatWriter.ShapeOf(instance) == NetworkShape.Unbalanced;
        Messages.Say($"Wrote {path}{(needsFlag ? "; it holds no network, so read it with --network unbalanced" : "")}");
    }
}
