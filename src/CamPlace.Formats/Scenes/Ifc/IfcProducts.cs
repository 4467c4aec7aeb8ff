using CamPlace.Formats.Scenes.Step;

namespace CamPlace.Formats.Scenes.Ifc;

/// <summary>Finds the products that take up space, and the geometric items of each.</summary>
internal static class IfcProducts
{
    private static readonly string[] NonBodyRepresentations =
    [
        "Axis",
        "FootPrint",
        "Box",
        "Annotation",
        "Clearance",
        "Profile",
        "Plan",
        "CoG",
        "Lighting",
        "Reference",
    ];

    private static readonly string[] NonPhysicalTypes =
    [
        "IFCOPENINGELEMENT",
        "IFCOPENINGSTANDARDCASE",
        "IFCVOIDINGFEATURE",
        "IFCEARTHWORKSCUT",
        "IFCANNOTATION",
        "IFCGRID",
        "IFCVIRTUALELEMENT",
    ];

    // A product of any class has its shape as its seventh attribute.
    // Its first is a string, which cheaply rules out most entities.
    public static bool IsSolid(StepEntity entity) =>
        entity.Text[1..].TrimStart() is ['\'', ..]
        && !entity.Type.StartsWith("IFCREL", StringComparison.Ordinal)
        && !NonPhysicalTypes.Contains(entity.Type)
        && entity[6] is ['#', ..]
        && entity.Existing(6) is [] or [{ Type: "IFCPRODUCTDEFINITIONSHAPE" or "IFCPRODUCTREPRESENTATION" }];

    /// <summary>A product's first representation that is not a drawing or an envelope. One called Body comes first.</summary>
    public static StepEntity? Body(StepEntity product) =>
        product
            .Optional(6)
            ?.All(2)
            .Where(representation => representation.Type == "IFCSHAPEREPRESENTATION")
            .Where(representation =>
                !NonBodyRepresentations.Contains(StepFile.Unquote(representation[1]), StringComparer.OrdinalIgnoreCase)
            )
            .MinBy(representation => representation[1] != "'Body'");
}
