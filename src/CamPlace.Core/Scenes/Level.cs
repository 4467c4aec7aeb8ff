namespace CamPlace.Core.Scenes;

/// <summary>A storey as a file declares it. It may also be a roof or a foundation, on which nobody walks.</summary>
/// <param name="Height">Its elevation in world coordinates.</param>
public sealed record Level(string Name, double Height);
