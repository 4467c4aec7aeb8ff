namespace CamPlace.Editing.Editors;

/// <summary>The files that an editor was opened with.</summary>
/// <param name="Config">The file of its config, if there is one.</param>
/// <param name="Cameras">The file of the cameras to start with, if any.</param>
/// <param name="OutFolder">Where it saves, and keeps its draft.</param>
internal sealed record EditorFiles(string? Config, string? Cameras, string OutFolder);
