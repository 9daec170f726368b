using System.Runtime.InteropServices;
using System.Text;
using System.Text.Json;
using QapSharp.Native;

namespace QapSharp.Tests.Native;

/// <summary>The Python package's tests cover the compiled library. These cover what it would never send.</summary>
public unsafe class JobTests
{
    private const string FlowsOnALine = """
        {"problem": {"flows": {"kind": "dense", "rows": 2, "columns": 2}, "distances": {"kind": "grid", "sides": [3]}},
         "search": {"algorithm": "auto"}}
        """;

    [Fact]
    public void ARequestGivesItsResult() =>
        Assert.Equal(7, LastMessage(FlowsOnALine, 0, 3, 4, 0).GetProperty("result").GetProperty("cost").GetInt32());

    [Fact]
    public void SettingsAndCellsGiveAProblemAndARemedyComesAsData()
    {
        const string List =
            """ "tables": {"cells": {"list": [["Name", "Wing"], ["A", "x"], ["B", "y"], ["C", "x"]]}} """;
        const string Settings = """ ["facilities", "list"], ["grid", "3"] """;

        JsonElement refusal = LastMessage($$"""{"settings": [{{Settings}}], {{List}}}""").GetProperty("error");
        JsonElement remedy = refusal.GetProperty("remedies")[0];
        string mended = $"""["{remedy.GetProperty("setting")}", "{remedy.GetProperty("value")}"]""";
        JsonElement answer = LastMessage($$"""{"settings": [{{Settings}}, {{mended}}], {{List}}}""");

        Assert.Equal(1, answer.GetProperty("result").GetProperty("cost").GetInt32());
    }

    [Theory]
    [InlineData("")]
    [InlineData("null")]
    [InlineData("{}")]
    [InlineData(FlowsOnALine, 1L, 2L, 3L)]
    public void ABrokenRequestOrAShortArrayGivesAnError(string request, params long[] values) =>
        Assert.NotEmpty(LastMessage(request, values).GetProperty("error").GetProperty("text").GetString());

    [Fact]
    public void ClosedArraysAreNotRead()
    {
        var arrays = new CallerArrays([new CallerArray(Data: 0, Length: 10, IsWhole: 1)]);
        Func<long> next = arrays.Reader<long>(0);

        arrays.Close();

        Assert.Throws<ObjectDisposedException>(() => next());
    }

    private static JsonElement LastMessage(string request, params long[] values)
    {
        fixed (long* data = values)
        {
            using var job = new Job(Encoding.UTF8.GetBytes(request), new([new((nint)data, values.Length, IsWhole: 1)]));
            return JsonElement.Parse(Marshal.PtrToStringUTF8((nint)job.Wait(Timeout.Infinite)));
        }
    }
}
