using Microsoft.CodeAnalysis;

namespace QapSharp.Common;

[Embedded]
internal static class ExitCodes
{
    public const int Success = 0, WrongCost = 1, BadInput = 2, NoLegalLayout = 3;
    public const int HungUp = 129, Interrupted = 130, Terminated = 143;
}
