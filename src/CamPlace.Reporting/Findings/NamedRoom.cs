using CamPlace.Core.Geometry;
using CamPlace.Core.Scenes;

namespace CamPlace.Reporting.Findings;

/// <summary>A room that the model declares, by the name that people use for it.</summary>
internal sealed record NamedRoom(string Name, Mesh Shape)
{
    public static List<NamedRoom> Of(Scene scene) =>
        [
            .. from item in scene.Objects
            let name = RoomNames.Of(item)
            where name is not null
            select new NamedRoom(name, item.At(0)),
        ];
}
