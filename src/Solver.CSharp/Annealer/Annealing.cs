using System.Diagnostics;

namespace Hybrid.Annealer;

/// <summary>One thread's annealer: sweeps of moves that cool and stiffen, and then a hardening that makes the plan valid.</summary>
internal sealed class Annealing
{
    /// <summary>The periods of a reply, before it is widened to whole cycles.</summary>
    private const int Stride = 8;

    private const int WorkPerPoll = 256;

    private readonly Graph _graph;
    private readonly Decoder _decoder;
    private readonly Func<bool> _shouldStop;
    private readonly bool[] _broken;
    private long _checkedAt;
    private bool _stopped;
    private int _nudges;

    public Annealing(Graph graph, Func<bool> shouldStop)
    {
        (_graph, _shouldStop, State) = (graph, shouldStop, new State(graph));
        (_decoder, _broken) = (new Decoder(State), new bool[graph.Periods]);
        (Moves, Loader, Tally) = (new Moves(State, _decoder), new Loader(State, _decoder), new Tally(State));
    }

    public State State { get; }

    public Moves Moves { get; }

    public Loader Loader { get; }

    public Tally Tally { get; }

    /// <summary>Sets the penalties as a schedule begins.</summary>
    public void Soften(Schedule schedule) =>
        (State.Penalties.Stiffness, State.Penalties.Hardness, State.Penalties.ShortageHardness) = (schedule.Soft, 0, 0);

    /// <summary>Anneals some periods.</summary>
    public void Cool(int first, int end, Schedule schedule, Effort effort)
    {
        var (started, sweeps) = (Stopwatch.GetTimestamp(), 0);
        (State.Penalties.Hardness, _stopped, _nudges) = (0, false, 0);
        for (double spent = 0; spent < 1 && !Stopped(); spent = effort.Spent(++sweeps, Stopwatch.GetElapsedTime(started)))
        {
            Moves.Heat = schedule.Hot * Math.Pow(schedule.Cold / schedule.Hot, spent);
            State.Penalties.Stiffness = schedule.Soft * Math.Pow(schedule.Stiff / schedule.Soft, spent);
            State.Penalties.ShortageHardness = schedule.Hard * spent * spent;
            Learn();
            Sweep(first, end, schedule.EditRate);
        }
    }

    /// <summary>Lets every leaf reply to the calendars as they stand.</summary>
    public void Reply(int first, int end)
    {
        (Moves.Heat, _stopped) = (0, false);
        Moves.Forget();
        foreach (var items in _graph.Facilities.Where(items => items[0].IsLeaf))
        {
            for (var t = first; t < end && !Stopped(); t += Stretch.Longest / 2)
            {
                var last = Math.Min(end, t + (2 * Stride));
                if (items[0].OrdersJointly)
                {
                    Moves.ReplyJointly(items, t, last, 0);
                    continue;
                }

                foreach (var node in items)
                {
                    Moves.Reply(node, t, last, 0);
                }
            }
        }
    }

    /// <summary>Raises the price of every excess until there is none, and then descends. False if some is left.</summary>
    public bool Harden(int first, int end)
    {
        var (penalties, pace) = (State.Penalties, _graph.Nodes.Length > Tuning.ManyNodes ? 2 : 1);
        (Moves.Heat, _stopped, _nudges) = (Tuning.Polishing.Cold, false, Tuning.Nudges);
        for (var round = 0; round < Tuning.MostHardenings && !Stopped(); round += pace)
        {
            penalties.Stiffness *= round < Tuning.MostHardenings / 2 ? Math.Pow(Tuning.Hardening, pace) : 1;
            penalties.Hardness = Tuning.FirstHardness * Math.Pow(Tuning.Hardening, round);
            Learn();
            Tally.MarkBroken(_broken);
            if (!_broken.Contains(true))
            {
                break;
            }

            // Only the periods near a broken rule are swept, and with ever more edits.
            for (var t = 0; t < _broken.Length; t++)
            {
                if (_broken[t])
                {
                    var stop = Math.Min(_broken.Length, t + (Stride / 2));
                    Sweep(Math.Max(0, t - (Stride / 2)), stop, Tuning.Refining.EditRate * Math.Max(0, round - Tuning.GentleRounds) / 4);
                    t = stop - 1;
                }
            }
        }

        Array.Clear(penalties.Multipliers);
        (penalties.Hardness, Moves.Heat) = (_graph.Forbidden / _graph.Price, 0);
        Loader.Tidy();
        Sweep(first, end, Tuning.Refining.EditRate / 2);
        Loader.Tidy();
        return Tally.Measure().Valid;
    }

    /// <summary>Gives every node a reply for each few periods, and every supplier some changes of calendar.</summary>
    public void Sweep(int first, int end, double editRate)
    {
        Moves.Forget();
        foreach (var items in _graph.Facilities)
        {
            if (items.Length > 1)
            {
                VisitTogether(items, first, end, editRate);
            }

            for (var k = 0; k < items.Length && !Stopped(); k++)
            {
                Visit(items[k], first, end, editRate);
            }
        }
    }

    private void VisitTogether(Node[] items, int first, int end, double editRate)
    {
        ref var rng = ref Moves.Rng;
        var visits = Math.Min(1, Tuning.ManyItems / items.Length) * (end - first);
        for (var n = items[0].OrdersJointly ? Draws(visits / Stride) : 0; n > 0 && !Stopped(); n--)
        {
            var t = first - (Stride / 2) + rng.Below(end - first);
            Moves.ReplyJointly(items, Math.Max(first, t), Math.Min(end, t + Stride), Blur());
        }

        for (var n = items[0].IsLeaf ? 0 : Draws(visits * editRate * Tuning.Deep); n > 0 && !Stopped(); n--)
        {
            Moves.Change(items[rng.Below(items.Length)], first + rng.Below(end - first), allItems: true, rng.Chance(Tuning.JointDeep));
        }
    }

    private void Visit(Node node, int first, int end, double editRate)
    {
        ref var rng = ref Moves.Rng;
        for (var t = first - rng.Below(Stride); t < end; t += Stride)
        {
            Moves.Reply(node, Math.Max(first, t), Math.Min(end, t + Stride), Blur());
            for (var n = node.IsLeaf ? _nudges : 0; n > 0; n--)
            {
                Moves.Nudge(node, Math.Clamp(t + rng.Below(Stride), first, end - 1));
            }
        }

        var deep = (node.Siblings.Length == 1 ? Tuning.Deep : Tuning.ItemDeep) * Math.Min(1, Tuning.ManyLeaves / node.Leaves);
        for (var n = node.IsLeaf ? 0 : Draws(editRate * (end - first)); n > 0 && !Stopped(); n--)
        {
            Moves.Change(node, first + rng.Below(end - first), allItems: false, rng.Chance(deep));
        }
    }

    private double Blur() => Moves.Rng.Chance(0.5) ? 0 : Tuning.Blur * Moves.Rng.Fraction();

    private int Draws(double mean) => (int)(mean + Moves.Rng.Fraction());

    /// <summary>Moves every multiplier towards its limit's present price, and drops the orders and floors that do nothing.</summary>
    private void Learn()
    {
        var (penalties, values) = (State.Penalties, State.Values);
        foreach (var limit in _graph.Shared)
        {
            for (var t = 0; t < _graph.Periods; t++)
            {
                penalties.Learn(limit, t, values[limit.Used + t] - limit.Cap[t]);
            }
        }

        foreach (var node in _graph.Nodes)
        {
            for (var t = 0; !node.IsLeaf && t < _graph.Periods; t++)
            {
                penalties.Learn(node.Shortage!, t, node.Low[t] - values[node.Stock + t]);
                if (node.Ceiling is { } ceiling)
                {
                    penalties.Learn(ceiling, t, values[node.Stock + t] - ceiling.Cap[t]);
                }

                foreach (var link in node.Links)
                {
                    if (values[link.Orders + t] == 0 && (link.Setup[t] > 0 || link.Joint is not null))
                    {
                        State.SetFloor(link, t, Link.Closed);
                    }
                    else if (values[link.Floors + t] > 0 && values[node.Stock + t] <= values[node.Required + t] + node.Tolerance)
                    {
                        State.SetFloor(link, t, 0);
                    }
                }
            }

            if (!node.IsLeaf)
            {
                _decoder.Retarget(node);
            }
        }

        _decoder.Settle();
        State.Commit();
    }

    private bool Stopped()
    {
        if (Moves.Work - _checkedAt > WorkPerPoll)
        {
            (_checkedAt, _stopped) = (Moves.Work, _shouldStop());
        }

        return _stopped;
    }
}
