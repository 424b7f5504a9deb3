namespace Hybrid.Terminal;

/// <summary>How the command ends.</summary>
internal static class ExitCode
{
    public const int Done = 0;
    public const int InternalError = 1;
    public const int BadInput = 2;

    /// <summary>For <c>check</c>: the plan breaks a rule.</summary>
    public const int Infeasible = 3;
    public const int NoPlan = 4;
}
