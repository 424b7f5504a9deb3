using System.Reflection;
using System.Runtime.InteropServices;
using Microsoft.Win32;

namespace Hybrid.Experiments;

/// <summary>What a run ran on, and how many runs shared it.</summary>
internal sealed record Machine(string Version, string Processor, int Cores, double MemoryGb, string System, int Jobs)
{
    public static Machine Current(int jobs) => new(
        typeof(Machine).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()?.InformationalVersion ?? "",
        ProcessorName() ?? RuntimeInformation.ProcessArchitecture.ToString(),
        Environment.ProcessorCount,
        Math.Round(GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / (double)(1 << 30), 1),
        $"{RuntimeInformation.OSDescription} {RuntimeInformation.ProcessArchitecture}, {RuntimeInformation.FrameworkDescription}",
        jobs);

    public override string ToString() =>
        FormattableString.Invariant($"Hybrid {Version} on {Processor}, {Cores} cores, {MemoryGb} GB, {System}; {Jobs} at a time");

    private static string? ProcessorName()
    {
        if (OperatingSystem.IsWindows())
        {
            return Registry.GetValue(
                @"HKEY_LOCAL_MACHINE\HARDWARE\DESCRIPTION\System\CentralProcessor\0", "ProcessorNameString", null) as string;
        }

        const string Info = "/proc/cpuinfo";
        return File.Exists(Info)
            ? File.ReadLines(Info).FirstOrDefault(line => line.StartsWith("model name", StringComparison.Ordinal))?.Split(':', 2)[^1].Trim()
            : null;
    }
}
