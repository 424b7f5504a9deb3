using Hybrid.Search;

namespace Hybrid.Annealer;

/// <summary>How far a change of calendar goes.</summary>
/// <param name="AllItems">Whether it is made for every item at the facility.</param>
/// <param name="Deep">Whether it reaches the customers at all.</param>
/// <param name="Following">The share of the suppliers below that make the same change.</param>
/// <param name="Salt">Seeds its random choices, so that every item makes the same.</param>
internal readonly record struct Reach(bool AllItems, bool Deep, double Following, ulong Salt);

/// <summary>Makes a change to one calendar and to those below that follow it, and gathers the leaves that should reply.</summary>
internal sealed class Cascade(State state, Edit edit)
{
    private readonly int _periods = state.Graph.Periods;
    private readonly long[] _visited = new long[state.Graph.Nodes.Length];
    private long _move;
    private Reach _reach;

    /// <summary>Each with the lead times between the change and itself. For a change to all items, one stands for its facility.</summary>
    public List<(Node Leaf, int Delay)> Leaves { get; } = [];

    /// <summary>Whether a calendar lost capacity that no plan can do without.</summary>
    public bool Starved { get; private set; }

    public void Begin(Reach reach)
    {
        (_reach, _move, Starved) = (reach, _move + 1, false);
        Leaves.Clear();
    }

    public void Apply(MoveKind kind, Node node, int lane, int t)
    {
        switch (kind)
        {
            case MoveKind.Resize:
                Resize(node.Links[lane], t);
                break;
            case MoveKind.SwitchLane:
                SwitchLane(node, lane, t);
                break;
            default:
                Follow(node.Links[lane], 0, leading: true);
                break;
        }
    }

    /// <summary>Applies the edit to the orders of a link that coincide with it, so many periods later, and passes it down.</summary>
    private void Follow(Link link, int delay, bool leading)
    {
        var steps = edit.Steps;
        Span<double> floors = stackalloc double[steps.Length];
        var (moved, lacking) = (leading || steps[0].From < 0, Lacking(link.To));
        for (var k = 0; k < steps.Length; k++)
        {
            var from = steps[k].From + delay;
            floors[k] = steps[k].From < 0 ? 0 : from < _periods ? state.Values[link.Floors + from] : Link.Closed;
            if (steps[k].From >= 0 && floors[k] >= 0)
            {
                state.SetFloor(link, from, Link.Closed);
                moved = true;
            }
        }

        for (var k = 0; moved && k < steps.Length; k++)
        {
            var (to, mayAdd) = (steps[k].To + delay, leading || link.To.Links.Length == 1);
            if (steps[k].To >= 0 && floors[k] >= 0 && to < _periods && link.Most[to] > 0 && (mayAdd || steps[k].From >= 0))
            {
                state.SetFloor(link, to, floors[k] == Link.Fill ? Link.Fill : 0);
            }
        }

        Starved |= Lacking(link.To) > lacking + link.To.Tolerance;
        if (_reach.Deep && !Starved && (moved || _reach.AllItems))
        {
            PassDown(link.To, delay);
        }
    }

    /// <summary>By how much a calendar's capacity falls short of what must have come, whatever the customers do.</summary>
    private double Lacking(Node node)
    {
        var (capacity, lacking) = (0.0, 0.0);
        for (var t = 0; t < _periods && capacity < node.Due[^1]; t++)
        {
            foreach (var link in node.Links)
            {
                capacity += state.Values[link.Floors + t] >= 0 ? link.Most[t] : 0;
            }

            lacking += double.MaxNative(0, node.Due[t] - capacity);
        }

        return lacking;
    }

    private void PassDown(Node node, int delay)
    {
        foreach (var link in node.Customers)
        {
            var customer = link.To;
            var visitor = _reach.AllItems && customer.OrdersJointly ? customer.Siblings[0] : customer;
            if (customer.Flow == 0 || _visited[visitor.Index] == _move)
            {
                continue;
            }

            _visited[visitor.Index] = _move;
            if (customer.IsLeaf)
            {
                Leaves.Add((visitor, delay + link.Lead));
            }
            else if (_reach.Following == 1 || new Rng(_reach.Salt + (ulong)customer.Siblings[0].Index).Chance(_reach.Following))
            {
                Follow(link, delay + link.Lead, leading: false);
            }
        }
    }

    /// <summary>Makes the next order as small as it can be, as large, or a little larger or smaller.</summary>
    private void Resize(Link link, int t)
    {
        t += Math.Max(0, edit.Calendar.AsSpan(t).IndexOf(true));
        var (floor, order, draw) = (state.Values[link.Floors + t], state.Values[link.Orders + t], new Rng(_reach.Salt));
        if (floor >= 0)
        {
            var step = link.To.Flow * Math.Pow(Tuning.FinestResize, draw.Fraction()) * (floor > 0 && draw.Chance(0.5) ? -1 : 1);
            state.SetFloor(link, t, draw.Chance(0.5) ? Math.Max(0, order + step) : floor > 0 && draw.Chance(Tuning.Usual) ? 0 : Link.Fill);
        }
    }

    /// <summary>Takes the next order, or several, from another supplier.</summary>
    private void SwitchLane(Node node, int lane, int t)
    {
        var draw = new Rng(_reach.Salt);
        var (from, to) = (node.Links[lane], node.Links[(lane + 1 + draw.Below(node.Links.Length - 1)) % node.Links.Length]);
        for (var orders = draw.Chance(Tuning.Usual) ? 1 : 2 + draw.Below(Tuning.LongestSwitch - 1); t < _periods && orders > 0; t++)
        {
            orders -= edit.Calendar[t] ? 1 : 0;
            if (state.IsOpen(from, t) && to.Most[t] > 0)
            {
                state.SetFloor(from, t, Link.Closed);
                state.SetFloor(to, t, 0);
            }
        }
    }
}
