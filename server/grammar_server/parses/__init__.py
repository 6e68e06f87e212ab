"""What the commands share: a parsed sentence, its trees and chart, and how they are sent."""
