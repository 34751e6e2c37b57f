using System.Reflection;

namespace YardController.Benchmarks;

/// <summary>Adds up all that the firmware and the board keep alive, and books arrays and strings to the type that holds them.</summary>
public sealed class HeapWalk
{
    private const BindingFlags Declared = BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.DeclaredOnly;

    private readonly HashSet<object> seen = new(ReferenceEqualityComparer.Instance);
    private readonly IReadOnlyList<Assembly> ours;

    public HeapWalk(object root, IReadOnlyList<Assembly> ours)
    {
        this.ours = ours;
        Visit(root, "");
        foreach (Type type in ours.SelectMany(assembly => assembly.GetTypes()).Where(type => !type.FullName!.StartsWith('<')))
        {
            foreach (FieldInfo field in type.GetFields(Declared | BindingFlags.Static).Where(field => !field.IsLiteral))
            {
                Book(type.Name, HeapRules.Block);
                Visit(field.GetValue(null), type.Name);
            }
        }
    }

    public Dictionary<string, long> BytesByType { get; } = [];

    public long Bytes => BytesByType.Values.Sum();

    private static IEnumerable<FieldInfo> InstanceFields(Type? type) =>
        type is null ? [] : type.GetFields(Declared | BindingFlags.Instance).Concat(InstanceFields(type.BaseType));

    private void Book(string type, int bytes) => BytesByType[type] = BytesByType.GetValueOrDefault(type) + bytes;

    private void Visit(object? value, string holder)
    {
        if (value is string text)
        {
            // Each load of a literal makes a block of its own, so these are not shared.
            Book(holder, ReferenceEquals(string.IsInterned(text), text) ? HeapRules.LiteralBytes : HeapRules.StringBytes(text.Length));
        }
        else if (value is not null and not ValueType && seen.Add(value))
        {
            VisitNew(value, holder);
        }
    }

    private void VisitNew(object value, string holder)
    {
        Type type = value.GetType();
        if (value is Array array)
        {
            Book(holder, HeapRules.ArrayBytes(array.Length, HeapRules.ElementBytes(type.GetElementType()!.FullName)));
            Array.ForEach(array as object[] ?? [], element => Visit(element, holder));
        }
        else if (value is Delegate callback)
        {
            Book(holder, HeapRules.DelegateBytes);
            Visit(callback.Target, holder);
        }
        else if (ours.Contains(type.Assembly))
        {
            FieldInfo[] fields = [.. InstanceFields(type)];
            Book(type.Name, HeapRules.ObjectBytes(fields.Length));
            Array.ForEach(fields, field => Visit(field.GetValue(value), type.Name));
        }
    }
}
