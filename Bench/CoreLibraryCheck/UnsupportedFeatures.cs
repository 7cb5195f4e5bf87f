using System.Reflection.Metadata;
using System.Reflection.Metadata.Ecma335;

namespace CellBench.CoreLibraryCheck;

/// <summary>Finds what the C# compiler accepts against nanoFramework's core library, but its runtime cannot run.</summary>
internal sealed class UnsupportedFeatures(MetadataReader metadata)
{
    public IEnumerable<string> Find() => GenericDefinitions().Concat(ConstructedTypes());

    private IEnumerable<string> GenericDefinitions()
    {
        const string Advice = "is generic, and nanoFramework has no generics; write it for the one type that it needs.";
        foreach (TypeDefinition type in metadata.TypeDefinitions.Select(metadata.GetTypeDefinition))
        {
            string typeName = metadata.GetString(type.Name);
            if (type.GetGenericParameters().Count > 0)
            {
                yield return $"{typeName} {Advice}";
            }

            foreach (MethodDefinition method in type.GetMethods().Select(metadata.GetMethodDefinition))
            {
                if (method.GetGenericParameters().Count > 0)
                {
                    yield return $"{typeName}.{metadata.GetString(method.Name)} {Advice}";
                }
            }
        }
    }

    /// <summary>Code cannot create or index such a type without a row for it in this table.</summary>
    private IEnumerable<string> ConstructedTypes()
    {
        for (int row = 1; row <= metadata.GetTableRowCount(TableIndex.TypeSpec); row++)
        {
            BlobHandle signature = metadata.GetTypeSpecification(MetadataTokens.TypeSpecificationHandle(row)).Signature;
            switch (metadata.GetBlobReader(signature).ReadSignatureTypeCode())
            {
                case SignatureTypeCode.Array:
                    yield return "An array has several dimensions, which nanoFramework lacks; use an array of arrays.";
                    break;
                case SignatureTypeCode.GenericTypeInstance:
                    yield return "A generic type is in use, and nanoFramework has no generics.";
                    break;
            }
        }
    }
}
