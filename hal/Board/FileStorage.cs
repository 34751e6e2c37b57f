using System;
using System.IO;
using YardController.Hal;

namespace YardController.Board;

/// <summary>The two storage slots as two files, so that a torn write can harm only one.</summary>
/// <param name="stem">The path of both files, up to the slot's number.</param>
public sealed class FileStorage(string stem) : IStorage
{
    public byte[] Read(int slot)
    {
        try
        {
            return File.Exists(PathOf(slot)) ? File.ReadAllBytes(PathOf(slot)) : new byte[0];
        }
        catch (Exception)
        {
            // The runtime's file system throws several types. An unreadable slot is like an empty one: the other is used.
            return new byte[0];
        }
    }

    public bool Write(int slot, byte[] bytes)
    {
        try
        {
            File.WriteAllBytes(PathOf(slot), bytes);
            return true;
        }
        catch (Exception)
        {
            return false;
        }
    }

    private string PathOf(int slot) => stem + (slot == 0 ? "0.bin" : "1.bin");
}
