using QapSharp.Common;

namespace QapSharp.Tables;

/// <summary>A column that the user names as forming groups. Without a flow, it has the usual one.</summary>
internal sealed record GroupChoice(string Column, decimal? Flow, bool IsTogether)
{
    public const string None = "none", Together = "together";

    public static GroupChoice[] Parse(SettingValue value) =>
        Titles.Is(value.Text, [None]) ? [] : Array.ConvertAll(value.List(), each => Parse(each) ?? throw value.Refuse(
            $"columns, each with a number or {Together}, as in Household={Together},Side=3,Gender=-1"));

    private static GroupChoice? Parse(string text)
    {
        int sign = text.LastIndexOf('=');
        (string column, string meaning) = sign < 0 ? (text, "") : (text[..sign].Trim(), text[(sign + 1)..].Trim());
        return column.Length == 0 ? null
            : sign < 0 ? new(column, Flow: null, IsTogether: false)
            : Titles.Is(meaning, [Together]) ? new(column, Flow: 0, IsTogether: true)
            : Decimals.TryParse(meaning.Replace('\u2212', '-'), out decimal flow) && Math.Abs(flow) <= Decimals.MaxValue
            ? new(column, flow, IsTogether: false)
            : null;
    }
}
