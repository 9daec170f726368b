namespace QapSharp.Moves.Kernels;

/// <summary>A choice as a type argument. That is a constant to the compiler, so a loop has no test for it.</summary>
internal interface ISwitch
{
    static abstract bool IsOn { get; }
}

internal readonly struct On : ISwitch
{
    public static bool IsOn => true;
}

internal readonly struct Off : ISwitch
{
    public static bool IsOn => false;
}
