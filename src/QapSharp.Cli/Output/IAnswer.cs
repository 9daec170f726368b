namespace QapSharp.Cli.Output;

/// <summary>What a solve gives, with locations or without.</summary>
internal interface IAnswer
{
    string ToJson();

    void Print(Terminal terminal);

    /// <summary>In any form but JSON, by the path's extension.</summary>
    void WriteTo(string path);
}
