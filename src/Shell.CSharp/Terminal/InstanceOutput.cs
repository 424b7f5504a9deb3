using Hybrid.Formats;
using Hybrid.Formats.Dat;

namespace Hybrid.Terminal;

/// <summary>Writes the instance of <c>convert</c> or <c>generate</c>, and says so.</summary>
internal static class InstanceOutput
{
    /// <summary>Writes the MIP if the extension names a model file, and otherwise the instance.</summary>
    public static void Convert(string path, Instance instance, MipOptions mip)
    {
        if (Path.GetExtension(path).ToUpperInvariant() is ".MPS" or ".LP")
        {
            ModelFile.Write(path, instance, mip);
            Messages.Say($"Wrote {path}");
        }
        else
        {
            Write(path, instance);
        }
    }

    public static void Write(string path, Instance instance)
    {
        InstanceFile.Write(path, instance);
        var needsFlag = path.EndsWith(".dat", StringComparison.OrdinalIgnoreCase) && DatWriter.ShapeOf(instance) == NetworkShape.Unbalanced;
        Messages.Say($"Wrote {path}{(needsFlag ? "; it holds no network, so read it with --network unbalanced" : "")}");
    }
}
