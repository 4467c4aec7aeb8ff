namespace CamPlace.Core.Scenes;

/// <summary>What people call the rooms that a model declares.</summary>
public static class RoomNames
{
    public static string Of(SceneObject room) =>
        room.Aliases is [var longName, ..] && room.Aliases.Skip(1).Contains("IfcSpace") ? $"{longName} {room.Name}" : room.Name;
}
