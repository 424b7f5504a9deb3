using Hybrid;

// Through a workbook, a MIP and every kind of plan file, so that a dependency missing from the package shows.
InstanceFile.Write("bakery.xlsx", InstanceFile.Read("../bakery.json"));
var instance = InstanceFile.Read("bakery.xlsx");
var result = Planner.Solve(instance, SolveOptions.Default with { Method = Method.Mip, TimeLimit = TimeSpan.FromMinutes(1) });
foreach (var path in new[] { "plan.json", "plan.csv", "plan.xlsx", "plan.html" })
{
    PlanFile.Write(path, result);
}

var plan = Checker.Check(instance, PlanFile.Read("plan.csv", instance).Orders).Plan;
Console.WriteLine(FormattableString.Invariant($"{result.Status} {plan?.Cost:N2}"));
