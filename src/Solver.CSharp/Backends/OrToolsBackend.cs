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

    // Whole packs need the rounding cuts that setups alone do without.
    private const string PackScipSettings = """
        separating/aggregation/freq = 10
        separating/maxroundsroot = 20
        presolving/maxrestarts = -1
        """;

    private static readonly TimeSpan InterruptPeriod = TimeSpan.FromMilliseconds(10);

    /// <summary>Why this machine cannot run the solver; null if it can.</summary>
    public static string? Lack(string name)
    {
        try
        {
            using var quiet = NativeOutput.Silence();
            using var solver = Solver.CreateSolver(name.ToUpperInvariant());
            return solver is null
                ? $"the solver \"{name}\" is not installed here, or has no licence: install it and set GUROBI_HOME, or choose scip"
                : null;
        }
        catch (Exception error)
            when (error is TypeInitializationException or DllNotFoundException or BadImageFormatException or IOException)
        {
            return $"the solver \"{name}\" needs OR-Tools' native library, which is missing or does not load on this machine";
        }
    }

    public static MipAnswer Solve(string name, LinearProgram program, MipSettings request, CancellationToken cancellation)
    {
        var started = Stopwatch.GetTimestamp();
        using var quiet = NativeOutput.Silence();
        using var solver = Solver.CreateSolver(name.ToUpperInvariant());
        if (Load(solver, program, cancellation) is not { } variables)
        {
            return new MipAnswer(MipStop.Limit);
        }

        if (request.Start is { } start)
        {
            using var hinted = new MPVariableVector(variables);
            solver.SetHint(hinted, start);
        }

        // A limit of 0 would mean none.
        var milliseconds = (long)(request.Budget - Stopwatch.GetElapsedTime(started)).TotalMilliseconds;
        if (milliseconds < 1)
        {
            return new MipAnswer(MipStop.Limit);
        }

        solver.SetTimeLimit(milliseconds);
        Configure(solver, name, request, program);
        var status = Search(solver, request, cancellation);
        var late = cancellation.IsCancellationRequested || Stopwatch.GetElapsedTime(started) >= request.Budget;

        // Without a solution the objective and the bound read 0, and a solver that is out of time may call anything infeasible.
        return status switch
        {
            Solver.ResultStatus.OPTIMAL => new MipAnswer(MipStop.Optimal, Values(), solver.Objective().BestBound()),
            Solver.ResultStatus.FEASIBLE => new MipAnswer(MipStop.Limit, Values(), solver.Objective().BestBound()),
            _ when late || status == Solver.ResultStatus.NOT_SOLVED => new MipAnswer(MipStop.Limit),
            Solver.ResultStatus.INFEASIBLE => new MipAnswer(MipStop.Infeasible),
            _ => new MipAnswer(MipStop.Failed),
        };

        double[] Values() => Array.ConvertAll(variables, variable => variable.SolutionValue());
    }

    // Nothing is named, since a repeated name would abort the process. Null if it was cancelled.
    private static Variable[]? Load(Solver solver, LinearProgram program, CancellationToken cancellation)
    {
        var (objective, variables) = (solver.Objective(), new Variable[program.Costs.Count]);
        objective.SetOffset(program.Offset);
        objective.SetMinimization();
        for (var k = 0; k < variables.Length && !cancellation.IsCancellationRequested; k++)
        {
            variables[k] = solver.MakeVar(program.Lower[k], program.Upper[k], program.Integer[k], "");
            objective.SetCoefficient(variables[k], program.Costs[k]);
        }

        for (var r = 0; r < program.RowLower.Count && !cancellation.IsCancellationRequested; r++)
        {
            // Term by term: a long sum of OR-Tools' own expressions overflows the stack.
            using var row = solver.MakeConstraint(program.RowLower[r], program.RowUpper[r]);
            for (var n = program.RowStarts[r]; n < program.RowStarts[r + 1]; n++)
            {
                row.SetCoefficient(variables[program.Columns[n]], program.Factors[n]);
            }
        }

        return cancellation.IsCancellationRequested ? null : variables;
    }

    private static void Configure(Solver solver, string name, MipSettings request, LinearProgram program)
    {
        var seed = request.Seed & 0xFFFFFF;
        var special = request.Careful ? CarefulScipSettings
            : program.Costs.Count > ManyColumns ? LargeScipSettings
            : program.Upper.Where((upper, k) => program.Integer[k] && upper > 1).Any() ? PackScipSettings
            : "";
        var settings = name.Equals("scip", StringComparison.OrdinalIgnoreCase)
            ? FormattableString.Invariant($"{ScipSettings}\n{special}\nrandomization/randomseedshift = {seed}\n")
            : FormattableString.Invariant($"Seed {seed}\nThreads {request.Threads}\nNumericFocus {(request.Careful ? 3 : 0)}\n");
        if (!solver.SetSolverSpecificParametersAsString(settings))
        {
            throw new InvalidOperationException($"{name} refused its settings.");
        }
    }

    private static Solver.ResultStatus Search(Solver solver, MipSettings request, CancellationToken cancellation)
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
