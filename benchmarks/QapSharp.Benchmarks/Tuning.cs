using System.Globalization;
using System.Reflection;
using QapSharp.Generators;
using QapSharp.Search.Parameters;

namespace QapSharp.Benchmarks;

/// <summary>
/// Measures a change to the <see cref="SearchParameters"/>. The runs are limited by effort, so the figures repeat on
/// any machine. Each word is a change such as <c>Population.Depth=0.3</c>, or the beginning of some problems' names.
/// </summary>
internal static class Tuning
{
    private const int Seeds = 6;

    private static readonly Stop Budget = new() { Effort = TimeSpan.FromSeconds(1) };

    private static readonly (string Name, Func<int, Problem> Make)[] Problems =
    [
        ("dense", seed => Generator.Uniform(80, seed)),
        ("dense-large", seed => Generator.Uniform(300, seed)),
        ("grey", seed => Generator.Grey(256, 80 + seed)),
        ("office-small", seed => Planted.Office(120, seed)),
        ("office-medium", seed => Planted.Office(360, seed)),
        ("office-large", seed => Planted.Office(1200, seed)),
        ("mesh-on-grid", seed => Planted.MeshWithRules(30, 30, rules: 0, seed)),
        ("mesh-on-hierarchy", seed => new(Mesh(seed), ProblemMatrix.Hierarchy((4, 1), (16, 10), (16, 100)))),
        ("mesh-on-torus", seed => new(Mesh(seed), ProblemMatrix.Torus(8, 8, 16))),
        ("rules-few", seed => Planted.MeshWithRules(30, 30, rules: 10, seed)),
        ("rules-many", seed => Planted.MeshWithRules(30, 30, rules: 300, seed)),
        ("rules-small", seed => Planted.MeshWithRules(9, 8, rules: 12, seed)),
        ("shared-banquet", seed => Planted.Banquet(800, feuds: 2000, seed)),
        ("shared-floors", seed => Planted.Floors(seed, fullness: 0.97).Problem),
        ("shared-full-floors", seed => Planted.Floors(seed, fullness: 1).Problem),
        ("moves", seed => WithFewMoves(Planted.Office(360, seed), seed)),
    ];

    public static void Print(string[] words)
    {
        ILookup<bool, string> isAChange = words.ToLookup(word => word.Contains('=', StringComparison.Ordinal));
        SearchParameters changed = isAChange[true].Aggregate(SearchParameters.Default, Change);
        Console.WriteLine($"{"problem",-20} {"mean cost",14} {"changed",14} {"ratio",8}");
        foreach ((string name, Func<int, Problem> make) in Problems)
        {
            if (isAChange[false].DefaultIfEmpty("").Any(start => name.StartsWith(start, StringComparison.Ordinal)))
            {
                (double before, double after) = (MeanCost(make, SearchParameters.Default), MeanCost(make, changed));
                Console.WriteLine($"{name,-20} {before,14:0} {after,14:0} {after / before,8:0.0000}");
            }
        }
    }

    private static double MeanCost(Func<int, Problem> make, SearchParameters parameters) =>
        ParallelEnumerable.Range(1, Seeds).Average(seed =>
            (double)Solver.Solve(
                make(seed), new() { Stop = Budget, Seed = seed, Threads = 1, Parameters = parameters }).Cost);

    private static SearchParameters Change(SearchParameters parameters, string change)
    {
        string[] parts = change.Split('.', 2), setting = parts[^1].Split('=', 2);
        object record = PropertyOf(parameters, parts[0]).GetValue(parameters)!;
        object value =
            Convert.ChangeType(setting[1], PropertyOf(record, setting[0]).PropertyType, CultureInfo.InvariantCulture);
        return (SearchParameters)With(parameters, parts[0], With(record, setting[0], value));
    }

    /// <summary>What a <c>with</c> expression does, for a property that is known only by its name.</summary>
    private static object With(object record, string name, object value)
    {
        object copy = record.GetType().GetMethod("<Clone>$")!.Invoke(record, null)!;
        PropertyOf(record, name).SetValue(copy, value);
        return copy;
    }

    private static PropertyInfo PropertyOf(object record, string name) =>
        record.GetType().GetProperty(name) ?? throw new ArgumentException($"There is no {name} in {record}.");

    private static ProblemMatrix Mesh(int seed) => Planted.Mesh(32, 32, new RandomSource(seed)).Flows;

    private static Problem WithFewMoves(Problem problem, int seed) =>
        problem.With(
            new MoveLimit(new RandomSource(seed).Permutation(problem.LocationCount)[..problem.FacilityCount], 20));
}
