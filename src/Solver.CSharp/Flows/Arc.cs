namespace Hybrid.Flows;

/// <summary>An arc with its flow, from 0 to <see cref="Limit"/>. A unit of penalty outweighs any cost.</summary>
internal record struct Arc(int From, int To, double Flow, double Limit, double Cost, long Penalty)
{
    public readonly int Other(int node) => node == From ? To : From;

    /// <summary>How much more can move along the arc towards one of its ends.</summary>
    public readonly double Residual(int towards) => towards == To ? Limit - Flow : Flow;

    /// <summary>Moves up to the residual towards one of its ends. All of it leaves the flow exactly at its bound.</summary>
    public void Send(int towards, double amount) =>
        Flow = towards != To ? Flow - amount
            : amount >= Limit - Flow ? Limit
            : Math.Min(Limit, Flow + amount);
}
