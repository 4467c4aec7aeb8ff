using CamPlace.Core;
using SDL;
using Silk.NET.OpenGL;
using static SDL.SDL3;

namespace CamPlace.Rendering.Gl;

/// <summary>An OpenGL 3.3 core context with no visible window. On Linux it needs no display, as SDL goes through EGL.</summary>
internal sealed unsafe class OffscreenContext : IDisposable
{
    // SDL's video subsystem is global, and not safe to call from two threads at once.
    private static readonly Lock Sdl = new();

    private readonly SDL_Window* window;
    private readonly SDL_GLContextState* context;

    /// <exception cref="MachineException">The machine has no usable OpenGL.</exception>
    public OffscreenContext()
    {
        lock (Sdl)
        {
            StartVideo();
            SDL_GL_SetAttribute(SDL_GLAttr.SDL_GL_CONTEXT_MAJOR_VERSION, 3);
            SDL_GL_SetAttribute(SDL_GLAttr.SDL_GL_CONTEXT_MINOR_VERSION, 3);
            SDL_GL_SetAttribute(SDL_GLAttr.SDL_GL_CONTEXT_PROFILE_MASK, (int)SDL_GLProfile.SDL_GL_CONTEXT_PROFILE_CORE);
            window = SDL_CreateWindow("camplace", 16, 16, SDL_WindowFlags.SDL_WINDOW_OPENGL | SDL_WindowFlags.SDL_WINDOW_HIDDEN);
            context = window is null ? null : SDL_GL_CreateContext(window);
            if (context is null)
            {
                MachineException failure = Unavailable(SDL_GetError());
                Dispose();
                throw failure;
            }
            Api = GL.GetApi(name => SDL_GL_GetProcAddress(name));
            Device = Api.GetStringS(StringName.Renderer);
            SDL_GL_MakeCurrent(window, null);
        }
    }

    public GL Api { get; }

    /// <summary>The driver's name for what it renders on.</summary>
    public string Device { get; }

    /// <summary>Runs <paramref name="work"/> with the context current on this thread.</summary>
    public T Use<T>(Func<T> work)
    {
        lock (Sdl)
        {
            if (!SDL_GL_MakeCurrent(window, context))
                throw Unavailable(SDL_GetError());
            try
            {
                return work();
            }
            finally
            {
                SDL_GL_MakeCurrent(window, null);
            }
        }
    }

    /// <summary>Destroys the context, and with it all that was uploaded.</summary>
    public void Dispose()
    {
        lock (Sdl)
        {
            if (context is not null)
                SDL_GL_DestroyContext(context);
            if (window is not null)
                SDL_DestroyWindow(window);
            SDL_QuitSubSystem(SDL_InitFlags.SDL_INIT_VIDEO);
        }
    }

    private static void StartVideo()
    {
        try
        {
            // SDL would otherwise turn SIGINT and SIGTERM into events that nothing reads.
            SDL_SetHint(SDL_HINT_NO_SIGNAL_HANDLERS, "1");
            if (OperatingSystem.IsLinux())
                SDL_SetHint(SDL_HINT_VIDEO_DRIVER, "offscreen");
            if (!SDL_InitSubSystem(SDL_InitFlags.SDL_INIT_VIDEO))
                throw Unavailable(SDL_GetError());
        }
        catch (DllNotFoundException)
        {
            throw Unavailable("the SDL3 library does not load on this platform");
        }
    }

    private static MachineException Unavailable(string? cause) =>
        new(
            $"cannot create an OpenGL 3.3 context ({cause}). Use --renderer cpu, or install a driver"
                + (OperatingSystem.IsLinux() ? " (Debian and Ubuntu: apt install libegl1 libgl1 libgl1-mesa-dri)." : ".")
        );
}
