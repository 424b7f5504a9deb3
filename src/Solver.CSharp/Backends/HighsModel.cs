using System.Globalization;
using System.Runtime.InteropServices;
using static System.Runtime.InteropServices.CollectionsMarshal;

namespace Hybrid.Backends;

/// <summary>
/// A program held by HiGHS, for one thread at a time. It can be changed and solved again: an LP then starts from its last
/// basis, also after a time limit. Ask <see cref="Backend.Available"/> first.
/// </summary>
internal sealed unsafe class HighsModel : IDisposable
{
    private readonly nint _highs = HighsApi.Create();
    private readonly List<bool> _integer;
    private readonly int* _interrupted = (int*)NativeMemory.AllocZeroed(sizeof(int));
    private int _rows;

    public HighsModel(LinearProgram program)
    {
        (_integer, _rows) = ([.. program.Integer], program.RowLower.Count);
        Set("output_flag", "false");
        Set("threads", "1");
        Check(HighsApi.PassMip(
            _highs, _integer.Count, _rows, program.Columns.Count, HighsApi.RowWise, HighsApi.Minimise, program.Offset,
            AsSpan(program.Costs), AsSpan(program.Lower), AsSpan(program.Upper), AsSpan(program.RowLower), AsSpan(program.RowUpper),
            AsSpan(program.RowStarts), AsSpan(program.Columns), AsSpan(program.Factors), [.. _integer.Select(whole => whole ? 1 : 0)]));
        Check(HighsApi.SetCallback(_highs, &AnswerInterrupt, (nint)_interrupted));
        Array.ForEach(Enum.GetValues<HighsApi.Callback>(), kind => Check(HighsApi.StartCallback(_highs, kind)));
    }

    /// <summary>Whether HiGHS took the program. It refuses numbers that are too large for it, and every solve then fails.</summary>
    public bool Accepted { get; private set; } = true;

    /// <summary>Adds a continuous column, and returns its position.</summary>
    public int AddColumn(double cost, double lower, double upper, ReadOnlySpan<int> rows, ReadOnlySpan<double> factors)
    {
        Check(HighsApi.AddColumn(_highs, cost, lower, upper, rows.Length, rows, factors));
        _integer.Add(false);
        return _integer.Count - 1;
    }

    /// <summary>Adds the rows of another program over the same columns, and returns the position of the first.</summary>
    public int AddRows(LinearProgram rows)
    {
        Check(HighsApi.AddRows(
            _highs, rows.RowLower.Count, AsSpan(rows.RowLower), AsSpan(rows.RowUpper),
            rows.Columns.Count, AsSpan(rows.RowStarts), AsSpan(rows.Columns), AsSpan(rows.Factors)));
        _rows += rows.RowLower.Count;
        return _rows - rows.RowLower.Count;
    }

    public void SetBounds(int column, double lower, double upper) => Check(HighsApi.ChangeBounds(_highs, column, lower, upper));

    /// <summary>Sets one of HiGHS' own options, such as <c>simplex_strategy</c> to 4 for the primal simplex.</summary>
    public void Set(string option, string value)
    {
        if (HighsApi.SetOption(_highs, option, value) == HighsApi.Error)
        {
            throw new InvalidOperationException($"HiGHS refused the option {option} = {value}.");
        }
    }

    /// <summary>An LP that is solved has its optimum as the bound, and duals; one that is not has no values.</summary>
    public MipAnswer Solve(MipSettings settings, CancellationToken cancellation)
    {
        if (!Accepted || settings.Budget <= TimeSpan.Zero || cancellation.IsCancellationRequested)
        {
            return new MipAnswer(Accepted ? MipStop.Limit : MipStop.Failed);
        }

        var isMip = _integer.Contains(true);
        Configure(settings);
        if (isMip && settings.Start is { } start)
        {
            _ = HighsApi.SetSolution(_highs, start, 0, 0, 0);
        }

        *_interrupted = 0;
        using (cancellation.Register(() => *_interrupted = 1))
        using (isMip ? NativeOutput.Silence() : null)
        {
            _ = HighsApi.ZeroClocks(_highs);
            _ = HighsApi.Run(_highs);
        }

        return Answer(isMip);
    }

    public void Dispose()
    {
        HighsApi.Destroy(_highs);
        NativeMemory.Free(_interrupted);
    }

    // The first field of the answer is whether to stop.
    [UnmanagedCallersOnly]
    private static void AnswerInterrupt(int kind, nint message, nint facts, int* answer, nint interrupted) => *answer = *(int*)interrupted;

    private void Check(int status) => Accepted &= status != HighsApi.Error;

    private void Configure(MipSettings settings)
    {
        Check(HighsApi.SetOption(_highs, "time_limit", settings.Budget.TotalSeconds));
        Check(HighsApi.SetOption(_highs, "mip_rel_gap", settings.RelativeGap));
        Check(HighsApi.SetOption(_highs, "mip_abs_gap", 0.0));
        Set("random_seed", (settings.Seed & 0xFFFFFF).ToString(CultureInfo.InvariantCulture));

        // On these models a restart repeats more work than it saves.
        Set("mip_allow_restart", "false");
        if (!settings.Presolves)
        {
            Set("presolve", "off");
        }

        if (settings.Careful)
        {
            Check(HighsApi.SetOption(_highs, "mip_feasibility_tolerance", 1e-9));
            Check(HighsApi.SetOption(_highs, "primal_feasibility_tolerance", 1e-9));
            Check(HighsApi.SetOption(_highs, "dual_feasibility_tolerance", 1e-9));
        }
    }

    private MipAnswer Answer(bool isMip)
    {
        // No cost is negative where HiGHS cannot tell unbounded from infeasible.
        var stop = HighsApi.GetStatus(_highs) switch
        {
            HighsApi.Status.Optimal or HighsApi.Status.Empty => MipStop.Optimal,
            HighsApi.Status.Infeasible or HighsApi.Status.UnboundedOrInfeasible => MipStop.Infeasible,
            HighsApi.Status.TimeLimit or HighsApi.Status.Interrupted => MipStop.Limit,
            HighsApi.Status.IterationLimit or HighsApi.Status.SolutionLimit => MipStop.Limit,
            _ => MipStop.Failed,
        };

        _ = HighsApi.GetIntInfo(_highs, "primal_solution_status", out var solution);
        _ = HighsApi.GetDoubleInfo(_highs, isMip ? "mip_dual_bound" : "objective_function_value", out var bound);
        if (stop != MipStop.Optimal && !(isMip && stop == MipStop.Limit && solution == HighsApi.FeasibleSolution))
        {
            return new MipAnswer(stop);
        }

        var (values, duals) = (new double[_integer.Count], isMip ? null : new double[_rows]);
        _ = HighsApi.GetSolution(_highs, values, 0, 0, duals);
        return new MipAnswer(stop, values, double.IsFinite(bound) ? bound : null) { Duals = duals };
    }
}
