namespace Microsoft.CodeAnalysis;

/// <summary>
/// The compiler hides a type with this attribute from every other assembly, even one that sees the internals. So the
/// copies of this folder's types never clash.
/// </summary>
[AttributeUsage(AttributeTargets.All)]
internal sealed class EmbeddedAttribute : Attribute;
