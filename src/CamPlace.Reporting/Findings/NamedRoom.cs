using CamPlace.Core.Geometry;
using CamPlace.Core.Scenes;

namespace CamPlace.Reporting.Findings;

/// <summary>A room that the model declares, by the name that people use for it.</summary>
internal sealed record NamedRoom(string Name, Mesh Shape)
{
    private const string IfcClass = "IfcSpace";

    /// <summary>What the one room of a config is called. It tells a reader nothing.</summary>
    private const string Unnamed = "room";

    public static List<NamedRoom> Of(Scene scene) =>
        [
            .. from item in scene.Objects
            where (item.Kind == ObjectKind.Room || item.Matches(IfcClass)) && item.Name is not (Unnamed or IfcClass)
            select new NamedRoom(NameOf(item), item.At(0)),
        ];

    /// <summary>An IFC room is named by its number. If it has a long name, that is the alias before its class.</summary>
    private static string NameOf(SceneObject room) => room.Aliases is [var longName, IfcClass, ..] ? longName : room.Name;
}
