namespace Hybrid;

/// <summary>The default method.</summary>
internal static class Auto
{
    public static void Solve(Run run)
    {
    }
}
