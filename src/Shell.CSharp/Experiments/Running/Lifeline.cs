using System.Diagnostics;

namespace Hybrid.Experiments;

/// <summary>Ends a child with its parent. The system closes the child's standard input however the parent dies.</summary>
internal static class Lifeline
{
    private const string Variable = "HYBRID_END_WITH_INPUT";

    public static void Attach(ProcessStartInfo child)
    {
        child.RedirectStandardInput = true;
        child.Environment[Variable] = "1";
    }

    /// <summary>Does nothing unless this process was started through <see cref="Attach"/>.</summary>
    public static void Watch()
    {
        if (Environment.GetEnvironmentVariable(Variable) is not null)
        {
            Environment.SetEnvironmentVariable(Variable, null);
            new Thread(EndWithInput) { IsBackground = true }.Start();
        }
    }

    private static void EndWithInput()
    {
        Console.OpenStandardInput().CopyTo(Stream.Null);

        // An orderly exit could wait for a solver that hangs.
        Process.GetCurrentProcess().Kill();
    }
}
