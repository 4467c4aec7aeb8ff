using CamPlace.Core;

namespace CamPlace.Formats.Scenes.Ifc;

/// <summary>Collects the elements that share one kind of fault, for one doubt that counts and names them.</summary>
/// <param name="fault">Follows "2 elements".</param>
internal sealed class IfcOmissions(string path, string fault, string remedy)
{
    private const int MaxNames = 10;

    private readonly List<string> names = [];
    private string cause = "";

    public IEnumerable<string> Doubts
    {
        get
        {
            if (names.Count == 0)
                return [];
            string count = names.Count == 1 ? "1 element" : $"{names.Count} elements";
            return [$"{count} {fault}: {Printable.List(names, MaxNames)}.{cause} {remedy}"];
        }
    }

    public void Add(string name, int entity, InputException? problem)
    {
        names.Add($"'{name}' (#{entity})");
        if (cause == "" && problem is not null)
            cause = $" The first cause: {problem.Message.Replace($"{path}:", "line ", StringComparison.Ordinal)}";
    }
}
