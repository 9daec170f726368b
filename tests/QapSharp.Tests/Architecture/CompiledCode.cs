using Mono.Cecil;

namespace QapSharp.Tests.Architecture;

internal static class CompiledCode
{
    /// <summary>The types in a type's bases, fields, signatures and instructions.</summary>
    public static IEnumerable<TypeReference> TypesMentionedBy(TypeDefinition type)
    {
        object[] mentions =
        [
            type.BaseType,
            .. type.Interfaces.Select(implemented => implemented.InterfaceType),
            .. type.Fields,
            .. type.Methods,
            .. type.Methods.Where(method => method.HasBody)
                .SelectMany(method => method.Body.Instructions)
                .Select(instruction => instruction.Operand),
        ];
        return mentions.SelectMany(TypesIn);
    }

    private static IEnumerable<TypeReference> TypesIn(object mention) => mention switch
    {
        GenericInstanceType generic => generic.GenericArguments.Append(generic.ElementType).SelectMany(TypesIn),
        TypeSpecification wrapper => TypesIn(wrapper.ElementType),
        GenericParameter => [],
        TypeReference plain => [plain],
        FieldReference field => TypesIn(field.FieldType).Concat(TypesIn(field.DeclaringType)),
        GenericInstanceMethod generic =>
            generic.GenericArguments.Append<object>(generic.ElementMethod).SelectMany(TypesIn),
        MethodReference method => SignatureOf(method).SelectMany(TypesIn),
        _ => [],
    };

    private static TypeReference[] SignatureOf(MethodReference method) =>
        [method.DeclaringType, method.ReturnType, .. method.Parameters.Select(parameter => parameter.ParameterType)];
}
