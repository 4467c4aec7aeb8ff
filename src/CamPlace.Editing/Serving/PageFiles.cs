using System.Security.Cryptography;
using System.Text;
using CamPlace.Reporting.Pages;
using CamPlace.Reporting.Resources;

namespace CamPlace.Editing.Serving;

/// <summary>The files of the page and of the report's viewer. They are built into the program, and no path reaches the disk.</summary>
internal static class PageFiles
{
    private const string ImportMap = """{"imports":{"viewer/":"./viewer/"}}""";

    /// <summary>Null if there is no such file.</summary>
    public static Reply? Find(string name)
    {
        string? type = Path.GetExtension(name) switch
        {
            ".html" => "text/html",
            ".css" => "text/css",
            ".js" => "text/javascript",
            _ => null,
        };
        byte[]? content = Own(name) ?? (Assets.Names("").Contains(name) ? Assets.Bytes(name) : null);
        return type is null || content is null ? null : new(content, $"{type}; charset=utf-8");
    }

    /// <summary>The 3D view. It is a frame of its own, as the viewer's modules read one scene when they are loaded.</summary>
    public static Reply Viewer(Html data, string workspace)
    {
        Html page = $"""
            <!doctype html>
            <html lang="en"><head><meta charset="utf-8"><title>3D view</title><link rel="stylesheet" href="frame.css"></head>
            <body data-workspace="{workspace}">
            <canvas aria-label="3D view of the storey with its cameras and blind spots"></canvas><div id="tags"></div>
            <p id="notice" hidden>The 3D view needs WebGL 2. The rest of the editor does not.</p>
            {data}
            <script src="three/three.min.js"></script>
            <script type="importmap">{Html.Raw(ImportMap)}</script>
            <script type="module" src="frame.js"></script>
            </body></html>
            """;
        using var bytes = new MemoryStream();
        page.WriteTo(bytes);
        var reply = Reply.Html(bytes.ToArray());
        string hash = Convert.ToBase64String(SHA256.HashData(Encoding.UTF8.GetBytes(ImportMap)));
        return reply with { Policy = reply.Policy.Replace("script-src", $"script-src 'sha256-{hash}'", StringComparison.Ordinal) };
    }

    private static byte[]? Own(string name)
    {
        if (!typeof(PageFiles).Assembly.GetManifestResourceNames().Contains(name))
            return null;
        using Stream resource = typeof(PageFiles).Assembly.GetManifestResourceStream(name)!;
        byte[] content = new byte[resource.Length];
        resource.ReadExactly(content);
        return content;
    }
}
