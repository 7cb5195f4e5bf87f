using Mono.Cecil;
using Mono.Cecil.Cil;

namespace CellBench.CoreLibraryCheck;

/// <summary>
/// nanoCLR runs static constructors in the order of loading, whatever each depends on. One that reads another class's
/// static field, even the core library's string.Empty, may find it unset.
/// </summary>
internal sealed class StartUpOrder(ModuleDefinition firmware, ModuleDefinition coreLibrary)
{
    private readonly ILookup<string, MethodDefinition> methods = MethodsOf(firmware).Concat(MethodsOf(coreLibrary)).ToLookup(method => method.FullName);
    private readonly ILookup<string, MethodDefinition> overrides = MethodsOf(firmware).Where(method => method.IsVirtual).ToLookup(method => method.Name);

    public IEnumerable<string> Find() =>
        from constructor in MethodsOf(firmware)
        where constructor is { IsConstructor: true, IsStatic: true }
        from method in ReachedFrom(constructor)
        from instruction in method.Body.Instructions
        where instruction.OpCode.Code is Code.Ldsfld or Code.Ldsflda
        let field = (FieldReference)instruction.Operand
        where field.DeclaringType.FullName != constructor.DeclaringType.FullName
        select $"{constructor.DeclaringType.Name}'s static fields depend on {field.DeclaringType.Name}.{field.Name}, through "
            + $"{method.DeclaringType.Name}.{method.Name}, and nanoCLR may not have set it yet; use a constant or a method.";

    private static IEnumerable<MethodDefinition> MethodsOf(ModuleDefinition module) =>
        module.GetTypes().SelectMany(type => type.Methods).Where(method => method.HasBody);

    private HashSet<MethodDefinition> ReachedFrom(MethodDefinition start)
    {
        HashSet<MethodDefinition> reached = [start];
        var waiting = new Stack<MethodDefinition>(reached);
        while (waiting.TryPop(out MethodDefinition? caller))
        {
            foreach (MethodDefinition callee in caller.Body.Instructions.SelectMany(CalleesOf).Where(reached.Add))
            {
                waiting.Push(callee);
            }
        }

        return reached;
    }

    private IEnumerable<MethodDefinition> CalleesOf(Instruction instruction) => instruction.Operand is MethodReference callee
        ? methods[callee.FullName].Concat(instruction.OpCode.Code == Code.Callvirt ? overrides[callee.Name] : [])
        : [];
}
