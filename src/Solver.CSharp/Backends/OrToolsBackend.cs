using System.Diagnostics;
using Google.OrTools.LinearSolver;

namespace Hybrid.Backends;

/// <summary>Solves MIPs with OR-Tools, which is loaded at the first call. Each solve has a solver of its own.</summary>
internal static class OrToolsBackend
{
    // Ctrl-C belongs to the caller. On these models SCIP's aggregation cuts, restarts and long root rounds cost more than they gain.
    private const string ScipSettings = """
        misc/catchctrlc = FALSE
        separating/aggregation/freq = -1
        separating/maxroundsroot = 5
        presolving/maxrestarts = 0
        """;

    // Presolving, cuts and conflicts round a small quantity away beside a large one, and then cut off the optimum.
    private const string CarefulScipSettings = """
        numerics/feastol = 1e-9
        numerics/sumepsilon = 1e-9
        numerics/epsilon = 1e-12
        presolving/maxrounds = 0
        separating/maxroundsroot = 0
        separating/maxrounds = 0
        conflict/enable = FALSE
        """;

    // On a large model, presolving to the end takes longer than the first solution does.
    private const int ManyColumns = 8000;
    private const string LargeScipSettings = """
        presolving/maxrounds = 4
        propagating/probing/maxprerounds = 0
        """;

    private static readonly TimeSpan InterruptPeriod = TimeSpan.FromMilliseconds(10);

    /// <summary>Throws <see cref="ArgumentException"/> if this machine lacks the solver.</summary>
    public static void Require(string name) => Create(name).Dispose();

    public static MipAnswer Solve(string name, MipRequest request, CancellationToken cancellation)
    {
        var started = Stopwatch.GetTimestamp();
        using var solver = Create(name);
        var model = new OrToolsModel(solver, request);
        try
        {
            if (!model.Load(cancellation))
            {
                return new MipAnswer(MipStop.Infeasible);
            }
        }
        catch (OperationCanceledException)
        {
            return new MipAnswer(MipStop.Limit);
        }

        // A limit of 0 would mean none.
        var milliseconds = (long)(request.Budget - Stopwatch.GetElapsedTime(started)).TotalMilliseconds;
        if (milliseconds < 1)
        {
            return new MipAnswer(MipStop.Limit);
        }

        solver.SetTimeLimit(milliseconds);
        Configure(solver, name, request);
        var status = Search(solver, request, cancellation);
        var late = cancellation.IsCancellationRequested || Stopwatch.GetElapsedTime(started) >= request.Budget;

        // Without a solution the objective and the bound read 0, and a solver that is out of time may call anything infeasible.
        return status switch
        {
            Solver.ResultStatus.OPTIMAL => new MipAnswer(MipStop.Optimal, model.Values(), model.Bound()),
            Solver.ResultStatus.FEASIBLE => new MipAnswer(MipStop.Limit, model.Values(), model.Bound()),
            _ when late || status == Solver.ResultStatus.NOT_SOLVED => new MipAnswer(MipStop.Limit),
            Solver.ResultStatus.INFEASIBLE => new MipAnswer(MipStop.Infeasible),
            _ => new MipAnswer(MipStop.Failed),
        };
    }

    private static Solver Create(string name) =>
        Solver.CreateSolver(name.ToUpperInvariant()) ?? throw new ArgumentException(
            $"the solver \"{name}\" is not installed here, or has no licence: install it and set GUROBI_HOME, or choose scip");

    private static void Configure(Solver solver, string name, MipRequest request)
    {
        var seed = request.Seed & 0xFFFFFF;
        var special = request.Careful ? CarefulScipSettings : request.Matrix.Columns.Length > ManyColumns ? LargeScipSettings : "";
        var settings = name.Equals("scip", StringComparison.OrdinalIgnoreCase)
            ? FormattableString.Invariant($"{ScipSettings}\n{special}\nrandomization/randomseedshift = {seed}\n")
            : FormattableString.Invariant($"Seed {seed}\nThreads {request.Threads}\nNumericFocus {(request.Careful ? 3 : 0)}\n");
        if (!solver.SetSolverSpecificParametersAsString(settings))
        {
            throw new InvalidOperationException($"{name} refused its settings.");
        }
    }

    private static Solver.ResultStatus Search(Solver solver, MipRequest request, CancellationToken cancellation)
    {
        using var parameters = new MPSolverParameters();
        parameters.SetDoubleParam(MPSolverParameters.DoubleParam.RELATIVE_MIP_GAP, request.RelativeGap);
        var (gate, solving) = (new Lock(), true);
        using var interrupting = cancellation.Register(() => new Thread(KeepInterrupting) { IsBackground = true }.Start());
        try
        {
            return solver.Solve(parameters);
        }
        finally
        {
            lock (gate)
            {
                solving = false;
            }
        }

        // SCIP forgets an interrupt that comes before its search begins. The lock keeps one from reaching a disposed solver.
        void KeepInterrupting()
        {
            while (true)
            {
                lock (gate)
                {
                    if (!solving)
                    {
                        return;
                    }

                    solver.InterruptSolve();
                }

                Thread.Sleep(InterruptPeriod);
            }
        }
    }
}
