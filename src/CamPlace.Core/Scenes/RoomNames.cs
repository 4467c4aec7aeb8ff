namespace CamPlace.Core.Scenes;

/// <summary>What people call the rooms that a model declares.</summary>
public static class RoomNames
{
    private const string IfcClass = "IfcSpace";

    /// <summary>What the one room of a config is called. It tells a reader nothing.</summary>
    private const string Unnamed = "room";

    /// <summary>Such as "Hallway"; null for an object that is no room, or has no name of its own.</summary>
    public static string? Of(SceneObject item)
    {
        bool isRoom = item.Kind == ObjectKind.Room || item.Matches(IfcClass);
        if (!isRoom || item.Name is Unnamed or IfcClass)
            return null;

        // An IFC room is named by its number. If it has a long name, that is the alias before its class.
        return item.Aliases is [var longName, IfcClass, ..] ? longName : item.Name;
    }

    /// <summary>Such as "Hallway A201", since a building has several rooms of one name.</summary>
    internal static string? WithNumber(SceneObject room) =>
        Of(room) is { } name && name != room.Name ? $"{name} {room.Name}" : Of(room);
}
