namespace CamPlace.Core.Scenes;

/// <summary>Tells what an object is: what its file declares, or else what its name says.</summary>
internal static class ObjectKinds
{
    /// <summary>A model that was converted from IFC often keeps the classes among its names.</summary>
    private static readonly (ObjectKind Kind, string[] Patterns)[] Classes =
    [
        (ObjectKind.Glazing, ["IfcWindow*", "IfcPlate*"]),
        (ObjectKind.Fitting, ["IfcDoor*", "IfcFurni*", "IfcRailing*", "IfcStair*"]),
        (ObjectKind.Foundation, ["IfcPile*", "IfcFooting*"]),
    ];

    /// <summary>The first that matches counts, so a "glass wall" is glass.</summary>
    private static readonly (ObjectKind Kind, string[] Words)[] Names =
    [
        (ObjectKind.Glazing, ["glass", "glazing"]),
        (ObjectKind.Wall, ["wall"]),
        (ObjectKind.Ground, ["terrain", "topograph"]),
    ];

    public static ObjectKind Of(SceneObject item)
    {
        if (item.Kind != ObjectKind.Unknown)
            return item.Kind;

        ObjectKind byClass = Array.Find(Classes, row => row.Patterns.Any(item.Matches)).Kind;
        return byClass != ObjectKind.Unknown ? byClass : Array.Find(Names, row => row.Words.Any(IsInName)).Kind;

        bool IsInName(string word) => item.Name.Contains(word, StringComparison.OrdinalIgnoreCase);
    }
}
