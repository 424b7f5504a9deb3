using System.Diagnostics;

namespace Hybrid.Annealer;

/// <summary>One thread's annealer: sweeps of moves that cool and stiffen, and then a hardening that makes the plan valid.</summary>
internal sealed class Annealing
{
    private const int Stretch = 8;
    private const int MostHardenings = 24;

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
        (Moves, Transcript) = (new Moves(State, _decoder), new Transcript(State, _decoder));
    }

    public State State { get; }

    public Moves Moves { get; }

    public Transcript Transcript { get; }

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
            Learn(Tuning.Learning);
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
            for (var t = first; t < end && !Stopped(); t += Annealer.Reply.LongestWindow / 2)
            {
                var last = Math.Min(end, t + (2 * Stretch));
                if (items[0].Links[0].Joint is not null)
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
        var penalties = State.Penalties;
        (Moves.Heat, _stopped, _nudges) = (Tuning.Cold / 2, false, Tuning.Nudges);
        for (var round = 0; round < MostHardenings && !Stopped(); round++)
        {
            penalties.Stiffness *= round < 12 ? 1.6 : 1;
            Learn(Tuning.Learning);
            penalties.Hardness = Tuning.H0 * Math.Pow(Tuning.HG, round);
            Transcript.MarkBroken(_broken);
            if (!_broken.Contains(true))
            {
                break;
            }

            // Only the periods near a broken rule are swept, and with ever more edits.
            for (var t = 0; t < _broken.Length; t++)
            {
                if (_broken[t])
                {
                    var stop = Math.Min(_broken.Length, t + (Stretch / 2));
                    Sweep(Math.Max(0, t - (Stretch / 2)), stop, Tuning.EditRate * Math.Max(0, round - Tuning.HR) / 2);
                    t = stop - 1;
                }
            }
        }

        Array.Clear(penalties.Multipliers);
        (penalties.Hardness, Moves.Heat) = (_graph.Forbidden / _graph.Price, 0);
        Transcript.Tidy();
        Sweep(first, end, Tuning.EditRate);
        Transcript.Tidy();
        return Transcript.Measure().Valid;
    }

    /// <summary>Gives every node some replies and every supplier some edits, for each stretch of the periods.</summary>
    public void Sweep(int first, int end, double editRate)
    {
        ref var rng = ref Moves.Rng;
        Moves.Forget();
        foreach (var items in _graph.Facilities)
        {
            var jointRate = items.Length == 1 ? 0 : Math.Min(1, 8.0 / items.Length);
            if (items[0].IsLeaf && items[0].Links[0].Joint is not null)
            {
                for (var n = Draws(jointRate * (end - first) / Stretch); n > 0 && !Stopped(); n--)
                {
                    var t = Start(first, end);
                    Moves.ReplyJointly(items, Math.Max(first, t), Math.Min(end, t + Stretch), Blur());
                }
            }
            else if (!items[0].IsLeaf)
            {
                for (var n = Draws(jointRate * editRate * (end - first)); n > 0 && !Stopped(); n--)
                {
                    Moves.Change(items[rng.Below(items.Length)], first + rng.Below(end - first), allItems: true, rng.Chance(0.9));
                }
            }

            foreach (var node in items)
            {
                if (Stopped())
                {
                    return;
                }

                Visit(node, first, end, editRate, (items.Length == 1 ? Tuning.Deep : Tuning.ItemDeep) * Math.Min(1, Math.Pow(Tuning.ManyLeaves / node.Leaves, Tuning.LeafPower)));
            }
        }
    }

    private void Visit(Node node, int first, int end, double editRate, double deep)
    {
        ref var rng = ref Moves.Rng;
        for (var t = first - rng.Below(Stretch); t < end; t += Stretch)
        {
            Moves.Reply(node, Math.Max(first, t), Math.Min(end, t + Stretch), Blur());
            for (var n = node.IsLeaf ? _nudges : 0; n > 0; n--)
            {
                Moves.Nudge(node, Math.Clamp(t + rng.Below(Stretch), first, end - 1));
            }
        }

        for (var n = node.IsLeaf ? 0 : Draws(editRate * (end - first) / Tuning.Deep); n > 0 && !Stopped(); n--)
        {
            Moves.Change(node, first + rng.Below(end - first), allItems: false, rng.Chance(deep));
        }
    }

    private int Start(int first, int end) => first - (Stretch / 2) + Moves.Rng.Below(end - first);

    private double Blur() => Moves.Rng.Chance(0.5) ? 0 : Tuning.Blur * Moves.Rng.Fraction();

    private int Draws(double mean) => (int)(mean + Moves.Rng.Fraction());

    /// <summary>Moves every multiplier towards its limit's present price, and closes the orders that bring nothing.</summary>
    private void Learn(double rate)
    {
        var (penalties, values) = (State.Penalties, State.Values);
        foreach (var limit in _graph.Shared)
        {
            for (var t = 0; t < _graph.Periods; t++)
            {
                penalties.Learn(limit, t, values[limit.Used + t] - limit.Cap[t], rate);
            }
        }

        foreach (var node in _graph.Nodes)
        {
            for (var t = 0; !node.IsLeaf && t < _graph.Periods; t++)
            {
                penalties.Learn(node.Shortage!, t, node.Low[t] - values[node.Stock + t], rate);
                if (node.Ceiling is { } ceiling)
                {
                    penalties.Learn(ceiling, t, values[node.Stock + t] - ceiling.Cap[t], rate);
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
        if (Moves.Work - _checkedAt > 256)
        {
            (_checkedAt, _stopped) = (Moves.Work, _shouldStop());
        }

        return _stopped;
    }
}
