namespace Hybrid.Bounds.Routing;

/// <summary>An arc on a route, between two of its stops.</summary>
/// <param name="Arc">The arc.</param>
/// <param name="From">The stop that it leaves, <see cref="Nowhere"/> or <see cref="Outside"/>.</param>
/// <param name="To">The stop that it reaches.</param>
internal readonly record struct Leg(Arc Arc, int From, int To)
{
    public const int Nowhere = -1;
    public const int Outside = int.MaxValue;

    /// <summary>False if it closes a cycle or comes from outside. Only the certificate takes such a leg, free of shares.</summary>
    public bool IsForward => From < To;

    public bool HasShares => IsForward && Arc.Setup >= 0;
}

/// <summary>The part of the network upstream of one node, suppliers first.</summary>
internal sealed class Route
{
    public Route(Node end, int mostLegs)
    {
        var (stops, position, count) = (new List<Node>(), new Dictionary<Node, int>(), 0);
        Visit(end);
        Stops = [.. stops];
        Legs = new Leg[count];
        FirstLeg = new int[Stops.Length + 1];
        for (int stop = 0, leg = 0; stop < Stops.Length; FirstLeg[++stop] = leg)
        {
            foreach (var arc in Stops[stop].Arcs)
            {
                Legs[leg++] = new Leg(arc, arc.From is null ? Leg.Nowhere : position.GetValueOrDefault(arc.From, Leg.Outside), stop);
            }
        }

        HasCycle = Array.Exists(Legs, leg => !leg.IsForward && leg.From != Leg.Outside);

        void Visit(Node node)
        {
            (position[node], count) = (0, count + node.Arcs.Count);
            foreach (var arc in node.Arcs)
            {
                if (arc.From is { } from && !position.ContainsKey(from) && count + from.Arcs.Count <= mostLegs)
                {
                    Visit(from);
                }
            }

            position[node] = stops.Count;
            stops.Add(node);
        }
    }

    /// <summary>The last is the node whose demand it serves.</summary>
    public Node[] Stops { get; }

    /// <summary>In the order of the stops that they reach.</summary>
    public Leg[] Legs { get; }

    public int[] FirstLeg { get; }

    public bool HasCycle { get; }

    public Node End => Stops[^1];

    /// <summary>By leg, the part of the demand that it would carry if each stop drew evenly on its supplies.</summary>
    public double[] EvenSplit()
    {
        var (through, parts) = (new double[Stops.Length], new double[Legs.Length]);
        through[^1] = 1;
        for (var stop = Stops.Length - 1; stop >= 0; stop--)
        {
            var supplies = 0;
            for (var l = FirstLeg[stop]; l < FirstLeg[stop + 1]; l++)
            {
                supplies += Legs[l] is { IsForward: true, Arc: OrderArc } ? 1 : 0;
            }

            for (var l = FirstLeg[stop]; l < FirstLeg[stop + 1]; l++)
            {
                parts[l] = !Legs[l].IsForward ? 0 : Legs[l].Arc is OrderArc ? through[stop] / supplies : through[stop];
                if (Legs[l] is { IsForward: true, From: >= 0 and var from })
                {
                    through[from] += parts[l];
                }
            }
        }

        return parts;
    }
}
