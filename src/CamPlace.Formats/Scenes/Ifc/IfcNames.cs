using CamPlace.Core.Scenes;
using CamPlace.Formats.Scenes.Models;
using CamPlace.Formats.Scenes.Step;

namespace CamPlace.Formats.Scenes.Ifc;

/// <summary>Names an IFC product, with its class, the assembly that it is part of and its storey as aliases.</summary>
internal sealed class IfcNames
{
    private readonly Dictionary<StepEntity, StepEntity> parents = [];
    private readonly IfcKinds kinds;

    public IfcNames(StepFile file)
    {
        kinds = new(file);
        foreach (StepEntity relation in file.OfType("IFCRELAGGREGATES").Concat(file.OfType("IFCRELCONTAINEDINSPATIALSTRUCTURE")))
        {
            (int whole, int parts) = relation.Type == "IFCRELAGGREGATES" ? (4, 5) : (5, 4);
            if (relation.Existing(whole).FirstOrDefault() is not { } parent)
                continue;
            foreach (StepEntity part in relation.Existing(parts))
                parents[part] = parent;
        }
    }

    public Shape Shape(StepEntity product, Surface surface)
    {
        // A room's Name is its number; what people call it is its LongName.
        string longName = IsSpatialElement(product) ? StepFile.Unquote(product[7]) : "";
        List<string> names = [StepFile.Unquote(product[2]), longName, ClassOf(product)];
        foreach (StepEntity above in Ancestors(product))
        {
            // These give no aliases, or the furniture of a room called "Workers" would be taken as dynamic.
            if (above.Type is "IFCBUILDING" or "IFCSITE" or "IFCPROJECT" or "IFCSPACE")
                continue;
            names.Add(StepFile.Unquote(above[2]));
            names.Add(above.Type == "IFCBUILDINGSTOREY" ? "" : ClassOf(above));
        }

        string[] known = [.. names.Where(name => name != "").Distinct()];
        return new(known[0], [surface])
        {
            Aliases = known[1..],
            Role = IsSpatialElement(product) ? Role.Ignored : null,
            Kind = kinds.Of(product, Wholes(product)),
        };
    }

    /// <summary>The elements that it is part of, nearest first.</summary>
    public IEnumerable<StepEntity> Wholes(StepEntity product) =>
        Ancestors(product).TakeWhile(whole => whole.Type != "IFCSITE" && !IsSpatialElement(whole));

    private IEnumerable<StepEntity> Ancestors(StepEntity product)
    {
        StepEntity? above = product;
        for (int depth = 0; depth < SceneLimits.Nesting && parents.TryGetValue(above, out above); depth++)
            yield return above;
    }

    private static bool IsSpatialElement(StepEntity product) =>
        product.Type is "IFCSPACE" or "IFCSPATIALZONE" or "IFCEXTERNALSPATIALELEMENT" or "IFCBUILDING" or "IFCBUILDINGSTOREY";

    private static string ClassOf(StepEntity product) =>
        product.Type.Replace("STANDARDCASE", "", StringComparison.Ordinal) is ['I', 'F', 'C', var initial, .. var rest]
            ? $"Ifc{initial}{rest.ToLowerInvariant()}"
            : $"{product.Type}#{product.Id}";
}
