using Hybrid.Mip;

namespace Hybrid.Runs;

/// <summary>A planner's own ways to find a first plan and to improve it.</summary>
/// <param name="Begin">Offers a first plan, or proves that there is none, or does neither.</param>
/// <param name="Improve">Goes on until it ends or the run should stop.</param>
/// <param name="Own">The caller's formulation, whose rows every plan must keep.</param>
internal sealed record Steps(Action<Run> Begin, Action<Run> Improve, Formulation? Own);
