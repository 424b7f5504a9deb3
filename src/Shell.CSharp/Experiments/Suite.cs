using Hybrid.Formats;

namespace Hybrid.Experiments;

/// <summary>A row of a suite. <c>Class</c> is empty unless the suite names the group that the case is summarized in.</summary>
internal sealed record SuiteEntry(Case Case, Reference Reference, string Class, string Place);

/// <summary>Reads a table of cases.</summary>
internal static class Suite
{
    private static readonly string[] _columns =
        [.. Case.Columns, .. Reference.Columns, "class", "proven_optimal", "rffo_seconds", "mip_seconds", "note"];

    public static IReadOnlyList<SuiteEntry> Read(string path)
    {
        var entries = NamedRow.Parse(path, TextFile.Read(path, ReadOptions.Default), CheckHeader)
            .Select(row => new SuiteEntry(Case.Read(row), Reference.Read(row), row.Text("class"), row.Place))
            .ToList();
        if (entries.GroupBy(entry => entry.Case).FirstOrDefault(same => same.Count() > 1)?.ToList() is [var first, var second, ..])
        {
            throw new InputException($"{second.Place}: this case is also at {first.Place}");
        }

        return entries.Count > 0 ? entries : throw new InputException($"{path}: the suite has no cases");
    }

    // A misspelt factor must not pass for an absent one.
    private static string? CheckHeader(string[] header) =>
        !header.Contains("instance") ? "a suite starts with a header that has the column \"instance\""
        : header.Except(_columns).FirstOrDefault() is { } unknown
            ? $"unknown column {Spelling.Quote(unknown)}; did you mean {NameIndex.Nearest(unknown, _columns)}? Remarks go under \"note\""
        : null;
}
